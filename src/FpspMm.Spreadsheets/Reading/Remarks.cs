namespace FpspMm.Spreadsheets;

/// <summary>Collects what a person should know of a reading: faults, warnings and plain notes.</summary>
internal sealed class Remarks(string subject)
{
    private const int LongestList = 400;

    private readonly List<string> _notes = [];
    private readonly List<(string Text, List<GridRow> Likewise)> _warnings = [];
    private readonly Dictionary<(string Sheet, int Column, string Advice), List<GridRow>> _likewise = [];

    public Faults Faults { get; } = new(subject);

    public IEnumerable<string> Notes => _notes.Distinct();

    public IEnumerable<string> Warnings => _warnings.Select(each =>
        each.Likewise.Count == 0 ? each.Text : $"{each.Text} Likewise {UserText.Shorten(Grid.Numbers(each.Likewise), LongestList)}.");

    public static string List(IEnumerable<string> names) => UserText.Shorten(string.Join(", ", names.Take(LongestList).Select(UserText.Quote)), LongestList);

    public void Note(params IEnumerable<string?> notes) => _notes.AddRange(notes.OfType<string>());

    public void Warn(params IEnumerable<string?> warnings) => _warnings.AddRange(warnings.OfType<string>().Select(text => (text, new List<GridRow>())));

    /// <summary>Warns of a cell. Further cells of its column that get the same advice are only listed.</summary>
    public void Warn(Grid grid, GridRow row, int column, string problem, string advice)
    {
        var kind = (row.Sheet ?? grid.Name, column, advice);
        if (_likewise.TryGetValue(kind, out var rows))
        {
            rows.Add(row);
            return;
        }
        _likewise[kind] = [];
        _warnings.Add((column < 0 ? $"{grid.Place(row)}: it {problem} {advice}" : grid.Fault(row, column, $"{problem} {advice}"), _likewise[kind]));
    }
}
