using System.Globalization;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>What a cell's format makes of its number: what is shown as 007, 10%, 36 s or a date is that, whatever is stored.</summary>
internal sealed partial record NumberFormat
{
    /// <summary>How much smaller a day's number is when days count from 1904.</summary>
    public const int DaysTo1904 = 1462;

    // Excel's calendar has a 29 February 1900, so no earlier number is a real day.
    private const double FirstRealDay = 61;
    private const double LastDay = 2_958_465 - DaysTo1904;
    private const int LongestCode = 255;

    private enum Showing { Number, Padded, Percent, PercentSign, DateOrTime, Elapsed }

    public static NumberFormat General { get; } = new();

    private Showing Shows { get; init; }

    /// <summary>The letters beside a plain number, which are its unit unless it is an id.</summary>
    private string? Text { get; init; }

    /// <summary>The .NET format that shows a whole number as this one does.</summary>
    private string? Pattern { get; init; }

    /// <param name="id">The format's number. Those below 164 are built in, some only in East Asian and Thai editions.</param>
    /// <param name="code">Its code, if the file gives one.</param>
    public static NumberFormat Of(int id, string? code) => !string.IsNullOrEmpty(code) ? Parse(code) : id switch
    {
        9 or 10 or 67 or 68 => new() { Shows = Showing.Percent },
        46 or 79 => new() { Shows = Showing.Elapsed },
        (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58) or (>= 71 and <= 81) => new() { Shows = Showing.DateOrTime },
        _ => General,
    };

    public object CellOf(double number, bool countsFrom1904) => Shows switch
    {
        Showing.Padded => Shown(number) ?? (object)number,
        Showing.Percent => new Percentage(100 * number),
        Showing.PercentSign => new Percentage(number),
        Showing.DateOrTime or Showing.Elapsed when !(Math.Abs(number) < LastDay) => number,
        Showing.DateOrTime when number >= FirstRealDay => Grid.ToSecond(DateTime.FromOADate(countsFrom1904 ? number + DaysTo1904 : number)),
        // A time of day without a date is how most people type a duration.
        Showing.DateOrTime or Showing.Elapsed => TimeSpan.FromMilliseconds(Math.Round(number * TimeSpan.FromDays(1).TotalMilliseconds)),
        Showing.Number when Text is not null => new Measure(number, Text) { Shown = Shown(number) },
        _ => number,
    };

    private static NumberFormat Parse(string code)
    {
        if (code.Length > LongestCode)
            return General;
        if (code != "0" && ZerosAndDashes().IsMatch(code))
            return new() { Shows = Showing.Padded, Pattern = PatternOf(code) };
        var sections = Sections(code);
        var (signs, literal) = sections[0];
        if (signs.Contains('[', StringComparison.Ordinal))
            return new() { Shows = Showing.Elapsed };
        if (DateOrTimeSigns().IsMatch(signs))
            return new() { Shows = Showing.DateOrTime };
        if (signs.Contains('%', StringComparison.Ordinal))
            return new() { Shows = Showing.Percent };
        if (literal.AsSpan().ContainsAny('%', '％'))
            return new() { Shows = Showing.PercentSign };

        // Later sections are for negative numbers, zero and text, unless a condition chooses among them.
        var chosen = code.Contains("[<", StringComparison.Ordinal) || code.Contains("[>", StringComparison.Ordinal) ? sections : sections[..1];
        string[] units = [.. chosen.Select(UnitIn).Where(unit => unit.Any(char.IsLetter)).Distinct()];
        return units.Length == 0 ? General : new() { Text = string.Join(" or ", units), Pattern = chosen.Count == 1 ? PatternOf(code) : null };
    }

    private static string PatternOf(string code) => string.Concat(Token().Matches(code).TakeWhile(token => token.Value != ";").Select(token =>
        token.Value.ToUpperInvariant() is "GENERAL" or "@" or "?" ? "#"
        : token.Value is "0" or "#" or "," or "." ? token.Value
        : string.Concat((token.Groups["literal"].Value + token.Groups["sign"].Value).Select(character => $"\\{character}"))));

    private static string UnitIn((string Signs, string Literal) section)
    {
        // A trailing comma shows thousands, and the word after it says only that.
        if (section.Signs.TrimEnd().EndsWith(','))
            return "";
        return (section.Literal + string.Concat(Exponent().Replace(section.Signs, "").Where(c => char.IsLetter(c) || c == '/'))).Trim(' ', '/');
    }

    /// <summary>Each section as the signs that format the number, and the text that is shown as it stands.</summary>
    private static List<(string Signs, string Literal)> Sections(string code)
    {
        List<(string Signs, string Literal)> sections = [("", "")];
        foreach (Match token in Token().Matches(code))
        {
            if (token.Value == ";")
                sections.Add(("", ""));
            else
                sections[^1] = (sections[^1].Signs + token.Groups["sign"].Value, sections[^1].Literal + token.Groups["literal"].Value);
        }
        return sections;
    }

    // As in 000, 00-000 or "#"0.
    [GeneratedRegex("""^(?:"#"|\\#)?0+(?:(?:-|\\[-/]|"[-/]")0+)*$""")]
    private static partial Regex ZerosAndDashes();

    // Colours, conditions, locales, padding, fill and the word General say nothing of the value.
    [GeneratedRegex("""
        "(?<literal>[^"]*)"?|\\(?<literal>.)|(?<sign>\[[hms]+\])|\[[^\]]*\]|[_*].|General|(?<sign>.)
        """, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Token();

    [GeneratedRegex("^[^0#?]*[ymdhs]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DateOrTimeSigns();

    [GeneratedRegex("[Ee][-+]")]
    private static partial Regex Exponent();

    private string? Shown(double number) =>
        Pattern is not null && double.IsInteger(number) ? Grid.Tidy(number.ToString(Pattern, CultureInfo.InvariantCulture)) : null;
}
