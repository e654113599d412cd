using System.Globalization;

namespace FpspMm.Spreadsheets;

/// <summary>The columns of the jobs that are for people: the item, and all that are neither read nor mapped away.</summary>
internal sealed class JobDetails
{
    private readonly List<(int Index, string Name)> _columns = [];

    public JobDetails(SheetReader sheet, SpreadsheetOptions options)
    {
        bool IsLeftOut(int index) => Headers.IsMapped(sheet.HeaderAt(index), options) && Headers.MeaningOf(sheet.HeaderAt(index), options) is null;
        int[] item = sheet.Columns[Field.Item] is { } column ? [column.Index] : [];
        var taken = new HashSet<string>();
        foreach (var index in sheet.Columns.UnreadIndexes.Where(index => !IsLeftOut(index)).Concat(item).Order())
        {
            var stem = DetailHeaders.NameIn(sheet.HeaderAt(index));
            var name = stem;
            for (var number = 2; taken.Contains(name); number++)
                name = $"{stem} ({number})";
            taken.Add(name);
            _columns.Add((index, name));
        }
        if (_columns.Exists(each => Array.Exists(sheet.Rows, row => row[each.Index] is not null)))
            sheet.Note("the columns that do not count for the plan are carried to the work list.");
    }

    public Dictionary<string, string> In(GridRow row)
    {
        var details = new Dictionary<string, string>();
        foreach (var (index, name) in _columns)
        {
            if (TextOf(row[index]) is { } text)
                details[name] = text;
        }
        return details;
    }

    private static string? TextOf(object? cell) => cell switch
    {
        BrokenCell => null,
        DateTime { TimeOfDay.Ticks: 0 } day => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        // A spreadsheet shows no more digits, and those beyond are noise.
        double number => number.ToString("G15", CultureInfo.InvariantCulture),
        Measure measure => measure.ToString(),
        _ => IdText.Of(cell),
    };
}
