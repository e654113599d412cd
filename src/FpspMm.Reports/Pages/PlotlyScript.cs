namespace FpspMm.Reports;

/// <summary>The embedded plotly.js, with the notices that must go with every copy.</summary>
internal static class PlotlyScript
{
    private const string PointerToNotices = "/*! For license information please see plotly.min.js.LICENSE.txt */";

    private static readonly Lazy<string> s_text = new(Load);

    public static string Text => s_text.Value;

    private static string Load()
    {
        // The script opens with its copyright, then points to a file that a page does not have. That file is all comments.
        var licence = $"/*\n{Page.Asset("mit-licence.txt")}*/\n";
        var notices = Page.Asset("plotly-notices.txt");
        return Page.Asset("plotly.js").Replace(PointerToNotices, licence + notices, StringComparison.Ordinal);
    }
}
