using Microsoft.FSharp.Collections;
using Plotly.NET;

namespace FpspMm.Reports;

/// <summary>A Plotly figure in the house style, built from plotly.js's own attribute names.</summary>
internal sealed class Figure(string title)
{
    public const int Height = 420;

    // Okabe and Ito's colours, which colour-blind readers can tell apart. The symbols do so in grey.
    private static readonly string[] s_colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];
    private static readonly string[] s_symbols = ["circle", "square", "diamond", "x", "cross", "circle-open", "square-open", "diamond-open"];

    private readonly List<Trace> _traces = [];
    private readonly Dictionary<string, object> _layout = Attributes(
        ("title", Attributes(("text", Text(title)), ("font", Attributes(("size", 15))))), ("height", Height), ("hovermode", "closest"),
        ("margin", Attributes(("l", 60), ("r", 30), ("t", 50), ("b", 50))), ("font", Attributes(("family", "system-ui, sans-serif"))),
        ("legend", Attributes(("itemsizing", "constant"))));

    /// <summary>Plotly reads tags in any text.</summary>
    public static string Text(string text) =>
        text.Replace("&", "&amp;", StringComparison.Ordinal).Replace("<", "&lt;", StringComparison.Ordinal).Replace(">", "&gt;", StringComparison.Ordinal);

    public static Dictionary<string, object> Attributes(params (string Name, object Value)[] attributes) => attributes.ToDictionary();

    public static Dictionary<string, object> Axis(string title, params (string, object)[] more) =>
        Attributes([("title", Attributes(("text", Text(title)))), ("zeroline", false), ("gridcolor", "#e6e6e6"), ("automargin", true), .. more]);

    public static string Colour(int series) => s_colours[series % s_colours.Length];

    public static (string, object) Marker(int series, int size) =>
        ("marker", Attributes(("color", Colour(series)), ("symbol", s_symbols[series % s_symbols.Length]), ("size", size)));

    public Figure Add(string type, string name, params (string Name, object Value)[] attributes)
    {
        var trace = new Trace(type);
        foreach (var (key, value) in attributes.Append(("name", Text(name))))
            trace.SetProperty(key, value);
        _traces.Add(trace);
        return this;
    }

    public Figure Set(string name, object value)
    {
        _layout[name] = value;
        return this;
    }

    public Part ToPart(string kind = "figure")
    {
        var layout = new Layout();
        foreach (var (name, value) in _layout)
            layout.SetProperty(name, value);
        return Part.Drawn(kind, GenericChart.toFigureJson(GenericChart.setLayout(layout, GenericChart.ofTraceObjects(false, ListModule.OfSeq(_traces)))), needsPlotly: true);
    }

    public Chart ToChart() => new(title, ToPart(), Height + 40);
}
