using System.Text;

namespace FpspMm.Reports;

/// <summary>A piece of a page. Scripts find what they draw by its class, with its data in the JSON inside it.</summary>
internal sealed record Part(string Markup, bool NeedsPlotly = false)
{
    /// <summary>In JSON a &lt; can only be in a string, so escaping them all keeps any name from ending the script.</summary>
    public static Part Drawn(string kind, string json, bool needsPlotly, string markup = "") =>
        new($"<div class=\"{kind}\"><script type=\"application/json\">{json.Replace("<", "\\u003c", StringComparison.Ordinal)}</script>{markup}</div>", needsPlotly);
}

/// <summary>Puts parts together as one file with all that they need.</summary>
internal static class Page
{
    // Nothing may be fetched, whatever a name holds.
    private const string Policy = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:";

    public static string Of(string title, IReadOnlyList<Part> parts) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="{Policy}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{Html.Text(title)}</title>
        <style>{Asset("page.css")}</style>
        </head>
        <body>
        {string.Join('\n', parts.Select(part => part.Markup))}
        {(parts.Any(part => part.NeedsPlotly) ? $"<script>{PlotlyScript.Text}</script>" : "")}
        <script>{Asset("gantt.js")}{Asset("closed.js")}{Asset("pools.js")}{Asset("page.js")}</script>
        </body>
        </html>
        """;

    public static string Framed(string title, string page, int height) =>
        FormattableString.Invariant($"<iframe title=\"{Html.Text(title)}\" style=\"width:100%;height:{height}px;border:0;background:white\" srcdoc=\"{Html.Text(page)}\"></iframe>");

    public static void Save(string path, string page)
    {
        FileKind.Require(path, ".html", ".htm");
        WholeFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(page)));
    }

    public static string Asset(string name)
    {
        var assembly = typeof(Page).Assembly;
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name) ?? throw new InvalidOperationException($"{assembly.GetName().Name} lacks {name}."));
        return reader.ReadToEnd();
    }
}
