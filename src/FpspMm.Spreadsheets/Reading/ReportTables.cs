using FpspMm.Problems.Moulding;
using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>Finds the shift reports among the sheets of some files, and reads them.</summary>
/// <param name="sources">Each file's sheets.</param>
/// <param name="subject">What a fault calls them all.</param>
internal sealed class ReportTables(List<Grid>[] sources, string subject)
{
    public IEnumerable<string> Columns => sources.SelectMany(grids => grids).SelectMany(grid => grid.Header);

    public static ReportTables Load(IEnumerable<string> paths, SpreadsheetOptions options)
    {
        ArgumentNullException.ThrowIfNull(paths);
        string[] all = [.. paths];
        if (all.Length == 0)
            throw new ArgumentException("There is no report. Give at least one.", nameof(paths));
        var sources = Array.ConvertAll(all, path => TableFile.LoadAll(path, options));
        if (all.Length == 1)
            return new ReportTables(sources, all[0]);
        // Each month's workbook has sheets of the same names.
        List<Grid> Named(List<Grid> grids, string path) => grids.ConvertAll(grid =>
            grid.Name == Path.GetFileNameWithoutExtension(path) ? grid : grid with { Name = $"[{Path.GetFileName(path)}]{grid.Name}" });
        return new ReportTables([.. sources.Zip(all, Named)], "The set of reports");
    }

    public ShiftReportImport Read(MouldingInstance instance, SpreadsheetOptions options)
    {
        var remarks = new Remarks(subject);
        options = options with { Columns = ColumnMapping.Resolve(options.Columns, [.. sources.SelectMany(grids => grids)], remarks.Faults) };
        remarks.Faults.ThrowIfAny();
        var ids = new ReportIds(instance);
        ShiftRecord[] records =
        [
            .. sources.SelectMany(grids => ReportsAmong(grids, options, remarks))
                .SelectMany(grid => new ReportSheet(grid, ids, options, remarks).Read()),
        ];
        remarks.Faults.ThrowIfAny();
        string[] warnings = [.. remarks.Warnings];
        if (options.Strict && warnings.Length > 0)
            throw new InvalidInputException(subject, warnings);
        return new ShiftReportImport(records, [.. remarks.Notes], warnings);
    }

    /// <summary>If no sheet of a file is a report, the likeliest is read as one, to tell what it lacks.</summary>
    private static List<Grid> ReportsAmong(List<Grid> grids, SpreadsheetOptions options, Remarks remarks)
    {
        foreach (var hidden in grids.Where(grid => grid.IsHidden))
            remarks.Warn($"The sheet {Quote(hidden.Name)} is hidden, and was not read. Unhide it if it counts, or delete it.");
        var visible = grids.FindAll(grid => !grid.IsHidden);
        var reports = visible.FindAll(grid => IsReport(grid, options));
        if (reports.Count == 0)
            reports.AddRange(visible.OrderByDescending(grid => grid.Header.Count(header => Headers.IsKnown(header, options))).Take(1));
        if (reports.Count < visible.Count)
            remarks.Note($"Ignored sheets: {Remarks.List(visible.Except(reports).Select(grid => grid.Name))}.");
        return reports;
    }

    private static bool IsReport(Grid grid, SpreadsheetOptions options)
    {
        var fields = grid.Header.Select(header => Headers.MeaningOf(header, options)?.Field).OfType<Field>().ToHashSet();
        return fields.IsSupersetOf([Field.Machine, Field.Mould]) && fields.Overlaps(ReportSheet.Outputs) && fields.Overlaps(ReportSheet.Periods);
    }
}
