using System.Globalization;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>
/// Ids in cells. One that reading would change, split or take for something else stands in double quotes, with its own doubled.
/// A character that a workbook cannot keep is spelt as in a formula: <c>"a"&amp;UNICHAR(13)&amp;"b"</c>.
/// </summary>
internal static partial class IdText
{
    public const int LongestId = 200;

    public const string QuotedPattern = "\"(?:[^\"]|\"\"|\"&UNICHAR\\([0-9]{1,5}\\)&\")*\"";

    public static string? Of(object? cell) => ((cell as Measure)?.Shown ?? Measure.ValueOf(cell)) switch
    {
        null => null,
        string text => IsQuoted(text) ? Spelt().Replace(text[1..^1], CharacterOf) : text,
        DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };

    public static bool IsQuoted(object? cell) => cell is string text && text.StartsWith('"') && Quoted().IsMatch(text);

    /// <summary>Whether it is what a spreadsheet leaves of a long number, such as 1.23457E+11.</summary>
    public static bool IsRounded(string id) => Scientific().IsMatch(id);

    /// <summary>A list's items as they were typed, so with their quotes.</summary>
    public static IEnumerable<string> Items(object? cell) => Item().Matches(cell as string ?? Of(cell) ?? "").Select(item => Grid.Tidy(item.Value)).OfType<string>();

    /// <summary>The parts of an item between East Asian separators.</summary>
    public static string[] WideItems(string item) => IsQuoted(item) ? [item] : [.. WideSeparator().Split(item).Select(Grid.Tidy).OfType<string>()];

    public static string[] Split(object? cell) => [.. Items(cell).SelectMany(WideItems).Select(Of).OfType<string>()];

    public static string Write(string id) => NeedsQuotes(id) ? Quote(id) : id;

    /// <summary>As it is, for people to read, unless a workbook could not keep it so.</summary>
    public static string Show(string id) => Unkept().IsMatch(id) ? Quote(id) : id;

    /// <summary>An empty cell allows any machine, so an empty list is a lone separator.</summary>
    public static string Join(IEnumerable<string> ids, bool quotesAll = false) => string.Join(" / ", ids
        .Select(id => quotesAll || id.Any(c => c is '/' or ',' or ';' or '|' or '\n') || WideSeparator().IsMatch(id) ? Quote(id) : Write(id))
        .DefaultIfEmpty("/"));

    public static string Quote(string id) => $"\"{Unkept().Replace(id.Replace("\"", "\"\"", StringComparison.Ordinal), Spell)}\"";

    private static bool NeedsQuotes(string id) =>
        Grid.Tidy(id) != id || id[0] is '"' or '\'' || id.AsSpan().ContainsAny('\u00A0', '\u202F') || Unkept().IsMatch(id)
        || BrokenCell.In(id) is not null || Vocabulary.MentionsTotal(id) || Vocabulary.MeansAny(id) || Vocabulary.MeansNothing(id)
        || Vocabulary.IsUnitsLabel(id) || Vocabulary.IsDitto(id) || IsRounded(id)
        || (Headers.MeaningOf(id) is { Field: not (Field.Setters or Field.Operators or Field.Item or Field.Tonnage) } && !Headers.IsNewToJobs(id));

    private static string Spell(Match character) => $"\"&UNICHAR({(int)character.Value[0]})&\"";

    private static string CharacterOf(Match spelt) =>
        spelt.Groups[1].Success ? $"{(char)Math.Min(char.MaxValue, int.Parse(spelt.Groups[1].ValueSpan, CultureInfo.InvariantCulture))}" : "\"";

    [GeneratedRegex($"^{QuotedPattern}\\z")]
    private static partial Regex Quoted();

    [GeneratedRegex($"\\s*{QuotedPattern}\\s*(?=[/,;|]|$)|[^/,;|\n]+")]
    private static partial Regex Item();

    [GeneratedRegex("\"\"|\"&UNICHAR\\(([0-9]{1,5})\\)&\"")]
    private static partial Regex Spelt();

    [GeneratedRegex(@"^[0-9](?:[.,][0-9]+)?[Ee]\+[0-9]{2,3}$")]
    private static partial Regex Scientific();

    [GeneratedRegex("[、，；／｜､]")]
    private static partial Regex WideSeparator();

    // XML has no room for most control characters, and workbooks have an escape of their own, _x0041_, that programs undo unevenly.
    [GeneratedRegex(@"[\u0000-\u0009\u000B-\u001F\u007F-\u009F\u2028\u2029\uFFFE\uFFFF]|_(?=[xX][0-9A-Fa-f]{1,8}_)|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex Unkept();
}
