using System.Globalization;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>Ids in cells. One that trimming or splitting would change stands in double quotes, with its own doubled.</summary>
internal static partial class IdText
{
    public static string? Of(object? cell) => cell switch
    {
        null => null,
        string text => Quoted().IsMatch(text) ? text[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal) : text,
        DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
    };

    public static string[] Split(object? cell) =>
        [.. Item().Matches(cell as string ?? Of(cell) ?? "").Select(item => Of(Grid.Tidy(item.Value))).OfType<string>()];

    public static string Write(string id) => Grid.Tidy(id) != id || id[0] is '"' or '\'' || BrokenCell.In(id) is not null || Grid.MeansTotal(id) ? Quote(id) : id;

    /// <summary>An empty cell allows any machine, so an empty list is a lone separator.</summary>
    public static string Join(IEnumerable<string> ids) =>
        string.Join(" / ", ids.Select(id => id.Any(c => c is '/' or ',' or ';' or '|' or '\n') ? Quote(id) : Write(id)).DefaultIfEmpty("/"));

    public static string Quote(string id) => $"\"{id.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    [GeneratedRegex("^\"(?:[^\"]|\"\")*\"\\z")]
    private static partial Regex Quoted();

    [GeneratedRegex("\\s*\"(?:[^\"]|\"\")*\"\\s*(?=[/,;|]|$)|[^/,;|\n]+")]
    private static partial Regex Item();
}
