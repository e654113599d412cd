using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Reads a plant's shift reports from Excel and CSV, for <see cref="Learner.Learn"/>.</summary>
public static class ShiftReports
{
    /// <summary>Reads every sheet that has a machine and a mould column.</summary>
    /// <param name="instance">The plant, whose ids the reports may spell in another letter case.</param>
    /// <param name="paths">CSV files, workbooks or folders of CSV files; without dates, the earliest first.</param>
    /// <param name="options">The column mapping, and what settles numbers and dates. Hours are hours, whatever its unit.</param>
    /// <exception cref="ArgumentException">There is no path.</exception>
    /// <exception cref="InvalidInputException">With every fault, each by its sheet, row and column.</exception>
    /// <exception cref="IOException">A file cannot be read.</exception>
    public static ShiftReportImport Read(MouldingInstance instance, IEnumerable<string> paths, SpreadsheetOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new SpreadsheetOptions();
        return ReportTables.Load(paths, options).Read(instance, options);
    }

    /// <summary>Reads reports from tables that were loaded, and perhaps joined or filtered, one by one.</summary>
    /// <exception cref="ArgumentException">There is no table.</exception>
    /// <exception cref="InvalidInputException">With every fault, each by its sheet, row and column.</exception>
    public static ShiftReportImport FromTables(MouldingInstance instance, IEnumerable<SheetTable> tables, SpreadsheetOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(tables);
        List<Grid>[] sources = [.. tables.Select(table => new List<Grid> { table.Grid })];
        if (sources.Length == 0)
            throw new ArgumentException("There is no table. Give at least one.", nameof(tables));
        return new ReportTables(sources, "The tables").Read(instance, options ?? new SpreadsheetOptions());
    }

    /// <summary>Reads an instance from tables, and its reports, with one column mapping. Each mapped header need only be in one of them.</summary>
    /// <param name="instancePath">What <see cref="Spreadsheet.Read"/> takes.</param>
    /// <param name="paths">The reports, as for <see cref="Read"/>.</param>
    /// <param name="options">The options of both.</param>
    /// <exception cref="ArgumentException">There is no report.</exception>
    /// <exception cref="InvalidInputException">With every fault of the instance, or else of the reports.</exception>
    /// <exception cref="IOException">A file cannot be read.</exception>
    public static (SpreadsheetImport Plant, ShiftReportImport Reports) ReadWithInstance(
        string instancePath, IEnumerable<string> paths, SpreadsheetOptions? options = null)
    {
        options ??= new SpreadsheetOptions();
        var reports = ReportTables.Load(paths, options);
        string[] ofInstance = [.. TableFile.LoadAll(instancePath, options).Where(grid => !grid.IsHidden).SelectMany(grid => grid.Header)];
        // A header that neither has is left to the reports to refuse.
        var plant = Spreadsheet.Read(instancePath, Keeping(options, name => Has(ofInstance, name)));
        return (plant, reports.Read(plant.Instance, Keeping(options, name => Has(reports.Columns, name) || !Has(ofInstance, name))));
    }

    private static bool Has(IEnumerable<string> headers, string name) =>
        headers.Any(header => Headers.AreAlike(header, name) || Headers.IsAlikeButForUnit(header, name));

    private static SpreadsheetOptions Keeping(SpreadsheetOptions options, Func<string, bool> isKept) =>
        options with { Columns = options.Columns.Where(pair => isKept(pair.Key)).ToDictionary() };
}
