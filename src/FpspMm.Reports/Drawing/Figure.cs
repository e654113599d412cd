using System.Collections;
using System.Text.Json.Nodes;

namespace FpspMm.Reports;

/// <summary>
/// A Plotly figure in the house style, built from plotly.js's own attribute names. It is written as JSON here, since Plotly.NET's object
/// model needs a newer FSharp.Core than .NET Interactive can load.
/// </summary>
internal sealed class Figure(string title, int height = 420)
{
    // Okabe and Ito's colours, which colour-blind readers can tell apart. The symbols do so in grey.
    private static readonly string[] s_colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];
    private static readonly string[] s_symbols = ["circle", "square", "diamond", "x", "cross", "circle-open", "square-open", "diamond-open"];

    private readonly List<Dictionary<string, object>> _traces = [];
    private readonly Dictionary<string, object> _layout = Attributes(
        ("title", Attributes(("text", Text(title)), ("font", Attributes(("size", 15))))), ("height", height), ("hovermode", "closest"),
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
        _traces.Add(Attributes([("type", type), ("name", Text(name)), .. attributes]));
        return this;
    }

    public Figure Set(string name, object value)
    {
        _layout[name] = value;
        return this;
    }

    public Part ToPart(string kind = "figure") => Part.Drawn(kind, new JsonObject { ["data"] = NodeOf(_traces), ["layout"] = NodeOf(_layout) }.ToJsonString(), needsPlotly: true);

    public Chart ToChart() => new(title, ToPart(), height + 40);

    private static JsonNode? NodeOf(object? value) => value switch
    {
        null => null,
        string text => text,
        bool flag => flag,
        Dictionary<string, object> attributes => new JsonObject(attributes.Select(each => KeyValuePair.Create(each.Key, NodeOf(each.Value)))),
        IEnumerable items => new JsonArray([.. items.Cast<object?>().Select(NodeOf)]),
        _ => Convert.ToDouble(value, null) is var number && double.IsFinite(number) ? number : null,
    };
}
