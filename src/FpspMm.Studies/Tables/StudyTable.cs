using System.Globalization;
using System.Text;
using System.Text.Json.Serialization;

namespace FpspMm.Studies;

/// <summary>A table that can be written as CSV, Markdown or LaTeX, with its text escaped for each. Immutable.</summary>
[TypeFormatterSource(typeof(NotebookDisplay))]
[JsonConverter(typeof(ValueJsonConverter<StudyTable>))]
[JsonRefusal("Store what ToCsv gives, or make the table again from StudyResult.Load.")]
public sealed class StudyTable : ITable, IDisplayed
{
    /// <summary>Creates a table.</summary>
    /// <param name="title">The title.</param>
    /// <param name="header">The columns' names.</param>
    /// <param name="rows">Text and numbers. CSV has the numbers in full, the others to four significant digits or whole units.</param>
    /// <param name="notes">Sentences to stand below it.</param>
    /// <exception cref="ArgumentException">A row's length is not the header's.</exception>
    public StudyTable(string title, IEnumerable<string> header, IEnumerable<IEnumerable<object>> rows, params IEnumerable<string> notes)
    {
        (Title, Header, Rows, Notes) = (title, [.. header], [.. rows.Select(row => (IReadOnlyList<object>)[.. row])], [.. notes]);
        if (Rows.FirstOrDefault(row => row.Count != Header.Count) is { } ragged)
            throw new ArgumentException($"A row has {ragged.Count} cells for {Header.Count} columns. Give one for each.", nameof(rows));
    }

    /// <summary>The title.</summary>
    public string Title { get; }

    /// <summary>The columns' names.</summary>
    public IReadOnlyList<string> Header { get; }

    /// <summary>The cells: text and numbers.</summary>
    public IReadOnlyList<IReadOnlyList<object>> Rows { get; }

    /// <summary>Sentences that stand below it.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The header and rows alone. Text that a spreadsheet would take for a formula gets an apostrophe in front.</summary>
    public string ToCsv() => CsvText.Line(Header) + string.Concat(Rows.Select(CsvText.Line));

    /// <summary>The title, table and notes, with the columns aligned so that it also reads as plain text.</summary>
    public string ToMarkdown()
    {
        var cells = Cells(Markdown);
        int[] widths = [.. Header.Select((_, column) => Math.Max(3, cells.Max(row => row[column].Length)))];
        string Line(IEnumerable<string> row) => $"| {string.Join(" | ", row.Select((cell, column) => cell.PadRight(widths[column])))} |\n";
        return $"### {Markdown(Title)}\n\n{Line(cells[0])}{Line(widths.Select(width => new string('-', width)))}{string.Concat(cells.Skip(1).Select(Line))}"
            + (Notes.Count == 0 ? "" : $"\n{string.Join('\n', Notes.Select(Markdown))}\n");
    }

    /// <summary>A <c>table</c> environment that needs no package, with the title and notes as its caption.</summary>
    public string ToLatex()
    {
        // The empty group keeps a cell that starts with a bracket or star from being read as part of the line break before it.
        string[] lines = [.. Cells(Latex).Select(row => $"    {(row[0] is ['[' or '*', ..] ? "{}" : "")}{string.Join(" & ", row)} \\\\\n")];
        return $"\\begin{{table}}\n  \\centering\n  \\caption{{{Latex(string.Join(' ', Notes.Prepend(Title + '.')))}}}\n"
            + $"  \\begin{{tabular}}{{l{new string('r', Math.Max(0, Header.Count - 1))}}}\n    \\hline\n{lines[0]}    \\hline\n{string.Concat(lines.Skip(1))}"
            + "    \\hline\n  \\end{tabular}\n\\end{table}\n";
    }

    /// <summary>The title, table and notes, as a notebook shows it.</summary>
    public string ToHtml() => Html.Table(Title, Header, Rows) + string.Concat(Notes.Select(note => $"<p>{Html.Text(note)}</p>"));

    /// <summary>The table as Markdown.</summary>
    public override string ToString() => ToMarkdown();

    internal static string Figure(double value) =>
        double.IsNaN(value) ? "n/a" : value.ToString(Math.Abs(value) >= 1000 ? "F0" : "G4", CultureInfo.InvariantCulture);

    private static string Markdown(string text) => Escaped(text, c => c is '\\' or '|' or '*' or '_' or '`' or '<' or '>' or '[' or '&' or '~' or '$' ? $"\\{c}" : null);

    private static string Latex(string text) => Escaped(text, c => c switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{c}",
        '\\' => "\\textbackslash{}",
        '~' => "\\textasciitilde{}",
        '^' => "\\textasciicircum{}",
        '<' => "\\textless{}",
        '>' => "\\textgreater{}",
        '|' => "\\textbar{}",
        _ => null,
    });

    private static string Escaped(string text, Func<char, string?> escape) =>
        UserText.Printable(text).Aggregate(new StringBuilder(), (escaped, c) => escape(c) is { } spelt ? escaped.Append(spelt) : escaped.Append(c)).ToString();

    private string[][] Cells(Func<string, string> escape) =>
    [
        [.. Header.Select(escape)],
        .. Rows.Select(row => row.Select(cell => escape(cell is double value ? Figure(value) : Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "")).ToArray()),
    ];
}
