using System.Globalization;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>Durations typed in several parts: 1:30, 26:00:00, 1h30 or 1 h 30 min.</summary>
internal static partial class Durations
{
    public static bool IsClockText(object cell) => cell is string text && Clock().IsMatch(Folding.Narrow(text));

    public static bool HasTwoParts(object cell) => cell is string text && IsClockText(text) && Folding.Narrow(text).Count(c => c == ':') == 1;

    /// <summary>The duration; null if the cell is none.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="isMinutesFirst">Whether 1:30 is a minute and a half.</param>
    public static TimeSpan? Of(object cell, bool isMinutesFirst = false)
    {
        if (cell is not string typed)
            return cell as TimeSpan?;
        var text = Folding.Narrow(typed);
        if (Clock().Match(text) is not { Success: true } clock)
            return InWords(text);
        var parts = clock.Groups["part"].Captures;
        var seconds = parts.Aggregate(0.0, (sum, part) => Units.Minute * sum + NumberIn(part));
        return ToTick(parts.Count == 2 && !isMinutesFirst ? Units.Minute * seconds : seconds);
    }

    private static TimeSpan ToTick(double seconds) => TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond));

    private static double NumberIn(Capture part) => double.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    private static TimeSpan? InWords(string text)
    {
        var match = Worded().Match(text);
        if (!match.Success)
            return null;
        List<double> lengths = [.. match.Groups["unit"].Captures.Select(word => Units.Of(word.Value).Seconds)];
        var numbers = match.Groups["number"].Captures;
        // In 1h30 the last number counts sixtieths.
        if (lengths.Count < numbers.Count)
            lengths.Add(lengths[^1] is Units.Hour or Units.Minute && numbers[^1].Length == 2 ? lengths[^1] / 60 : 0);
        var descends = lengths.Zip(lengths.Skip(1)).All(pair => pair.First > pair.Second);
        return numbers.Count > 1 && descends && lengths[^1] > 0 ? ToTick(numbers.Zip(lengths).Sum(pair => NumberIn(pair.First) * pair.Second)) : null;
    }

    [GeneratedRegex("^(?<part>[0-9]{1,5})(?::(?<part>[0-5]?[0-9]))?:(?<part>[0-5]?[0-9](?:[.,][0-9]{1,7})?)$")]
    private static partial Regex Clock();

    [GeneratedRegex(@"^(?:(?<number>[0-9]{1,4})\s*(?<unit>\p{L}{1,12}\.?)\s*){1,4}(?<number>[0-9]{1,2})?$")]
    private static partial Regex Worded();
}
