using System.Text.Json.Serialization;

namespace FpspMm.Reports;

/// <summary>A picture that displays itself in a notebook, saves as a page, or goes in a <see cref="Report"/>. Make one with <see cref="Charts"/>.</summary>
/// <remarks>Immutable. It needs no network.</remarks>
[TypeFormatterSource(typeof(NotebookDisplay))]
[JsonConverter(typeof(ValueJsonConverter<Chart>))]
[JsonRefusal("Store or send the page that ToHtml gives.", RefusesWriting = true)]
public sealed class Chart : IDisplayed
{
    private readonly int _height;

    internal Chart(string title, Part part, int height) => (Title, Part, _height) = (title, part, height);

    /// <summary>What it shows.</summary>
    public string Title { get; }

    internal Part Part { get; }

    /// <summary>Writes the chart as a page of its own, whole or not at all.</summary>
    /// <exception cref="ArgumentException">The path does not end in .html.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void Save(string path) => Page.Save(path, Page.Of(Title, [Part]));

    /// <summary>The chart in a frame, to stand in a notebook or another page.</summary>
    public string ToHtml() => Page.Framed(Title, Page.Of(Title, [Part]), _height);

    /// <summary>The title.</summary>
    public override string ToString() => Title;
}
