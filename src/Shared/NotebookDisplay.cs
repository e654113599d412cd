using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Net;

namespace FpspMm;

/// <summary>.NET Interactive finds this attribute by its name, so a type can display itself there without a reference to it.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class TypeFormatterSourceAttribute(Type formatterSourceType) : Attribute
{
    public Type FormatterSourceType => formatterSourceType;

    public string[] PreferredMimeTypes { get; set; } = ["text/html"];
}

internal interface IDisplayed
{
    string ToHtml();
}

/// <summary>The members are those that .NET Interactive looks for.</summary>
internal sealed class NotebookDisplay
{
    public string MimeType { get; } = "text/html";

    public IEnumerable<object> CreateTypeFormatters() => [this];

    [SuppressMessage("Performance", "CA1822", Justification = "It is looked for as an instance method.")]
    public bool Format(object value, TextWriter writer)
    {
        writer.Write((value as IDisplayed)?.ToHtml());
        return value is IDisplayed;
    }
}

internal static class Html
{
    public static string Text(object? value) => WebUtility.HtmlEncode(value is double number
        ? number.ToString(Math.Abs(number) >= 1000 ? "F0" : "G4", CultureInfo.InvariantCulture)
        : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");

    /// <summary>A table of at most so many rows, which says how many it leaves out.</summary>
    public static string Table(string caption, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows, int most = int.MaxValue)
    {
        var all = rows.ToList();
        var body = all.Take(most).Select(row => $"<tr>{string.Concat(row.Select(cell => $"<td>{Text(cell)}</td>"))}</tr>");
        return $"<table><caption>{Text(caption)}</caption><thead><tr>{string.Concat(header.Select(cell => $"<th>{Text(cell)}</th>"))}</tr></thead><tbody>{string.Concat(body)}</tbody></table>"
            + (all.Count > most ? $"<p>... and {all.Count - most} more</p>" : "");
    }
}
