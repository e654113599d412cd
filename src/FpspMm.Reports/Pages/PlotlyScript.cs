using System.Reflection;

namespace FpspMm.Reports;

/// <summary>The plotly.js that Plotly.NET ships, with the notices that must go with every copy.</summary>
internal static class PlotlyScript
{
    private const string PointerToNotices = "/*! For license information please see plotly.min.js.LICENSE.txt */";

    private static readonly Lazy<string> s_text = new(Load);

    public static string Text => s_text.Value;

    private static string Load()
    {
        // By name, since its types need an FSharp.Core that a notebook may not be able to load.
        var library = Assembly.Load("Plotly.NET");
        var name = library.GetManifestResourceNames().Single(name => name.EndsWith(".min.js", StringComparison.Ordinal));
        var script = Page.Resource(library, name);

        // The script opens with its copyright, then points to a file that a page does not have. That file is all comments.
        var licence = $"/*\n{Page.Asset("mit-licence.txt")}*/\n";
        var notices = Page.Resource(library, name + ".LICENSE.txt");
        return script.Replace(PointerToNotices, licence + notices, StringComparison.Ordinal);
    }
}
