using System.Globalization;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>What work needs of the pools, in one cell: <c>2 setters, crane</c> or <c>setters: 2, crane: 1</c>.</summary>
internal static partial class NeedsText
{
    private const string Amount = "(?<amount>[0-9０-９]{1,12}(?:[.,][0-9０-９]{1,20})?)";

    public static IEnumerable<string> Items(string text) => Item().Matches(text).Select(item => Grid.Tidy(item.Value)).OfType<string>();

    public static string[] BetweenAnds(string item) => And().Split(item);

    /// <summary>The ways to take an item for a pool's name and an amount, the surest first. "Crane 2" may be a name, or two cranes.</summary>
    public static IEnumerable<(string Name, double Amount)> Readings(string item)
    {
        if (WithColon().Match(item) is { Success: true } labelled)
            yield return ReadingOf(labelled);
        yield return (IdText.Of(item) ?? "", 1);
        if (WithNumber().Match(item) is { Success: true } counted)
            yield return ReadingOf(counted);
    }

    public static string Write(IReadOnlyDictionary<string, double> needs) => string.Join(", ", needs
        .Select(need => $"{(PlainName().IsMatch(need.Key) ? need.Key : IdText.Quote(need.Key))}: {need.Value.ToString("R", CultureInfo.InvariantCulture)}")
        .DefaultIfEmpty("none"));

    private static (string, double) ReadingOf(Match match)
    {
        var amount = Folding.Narrow(match.Groups["amount"].Value).Replace(',', '.');
        return (IdText.Of(match.Groups["name"].Value) ?? "", double.Parse(amount, CultureInfo.InvariantCulture));
    }

    // A comma between digits is a decimal mark.
    [GeneratedRegex($"(?>{IdText.QuotedPattern}(?=\\s*(?:[:/,;|]|$))|(?<=[0-9]),(?=[0-9])|[^/,;|+&\n、，；])+")]
    private static partial Regex Item();

    [GeneratedRegex(@"\s+(?:and|und|y|et|và)\s+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex And();

    [GeneratedRegex($@"^(?<name>.*\S)\s*[:=：]\s*{Amount}\z", RegexOptions.Singleline)]
    private static partial Regex WithColon();

    [GeneratedRegex($@"^(?:{Amount}(?:\s*[x×]\s+|\s*×|\s+)(?<name>\S.*)|(?<name>.*?\S)(?:\s+x\s*|\s*[×(]\s*|\s+){Amount}\)?)\z")]
    private static partial Regex WithNumber();

    [GeneratedRegex(@"^[\p{L}\p{N}]+(?:[ -][\p{L}\p{N}]+)*\z")]
    private static partial Regex PlainName();
}
