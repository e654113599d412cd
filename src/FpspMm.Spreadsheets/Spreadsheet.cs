using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Instances from and to Excel and CSV, and results to them. Files are written whole or not at all.</summary>
public static class Spreadsheet
{
    /// <summary>Reads an instance from one table, from a workbook, or from a folder of CSV files.</summary>
    /// <exception cref="InvalidInputException">With every fault, each by its sheet, row and column.</exception>
    /// <exception cref="IOException">A file cannot be read.</exception>
    public static SpreadsheetImport Read(string path, SpreadsheetOptions? options = null)
    {
        options ??= new SpreadsheetOptions();
        var name = Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        return new InstanceTables(Grid.LoadAll(path, options), options, path).Read(name);
    }

    /// <summary>Reads an instance from tables that were loaded, and perhaps joined, one by one.</summary>
    /// <param name="jobs">The orders.</param>
    /// <param name="moulds">The moulds, or null if the orders describe them.</param>
    /// <param name="machines">The machines, or null if the other tables list them.</param>
    /// <param name="options">The column mapping, the unit and the like.</param>
    /// <exception cref="InvalidInputException">With every fault, each by its sheet, row and column.</exception>
    public static SpreadsheetImport FromTables(SheetTable jobs, SheetTable? moulds, SheetTable? machines, SpreadsheetOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(jobs);
        return new InstanceTables(jobs.Grid, moulds?.Grid, machines?.Grid, options ?? new SpreadsheetOptions()).Read(jobs.Grid.Name);
    }

    /// <summary>Writes an instance as a workbook that reads back without loss.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void SaveWorkbook(this MouldingInstance instance, string path)
    {
        ArgumentNullException.ThrowIfNull(instance);
        SheetWriter.Workbook(path, new InstanceSheets(instance, showsEveryColumn: false).All());
    }

    /// <summary>Writes a workbook with every sheet and column, and a few rows to overwrite.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void SaveTemplate(string path) => SheetWriter.Workbook(path, new InstanceSheets(Template.Instance(), showsEveryColumn: true).All());

    /// <summary>
    /// Writes the front, each machine's work list and the maintenance list. A path that ends in .csv gets the work list, with
    /// NAME.front.csv and NAME.maintenance.csv beside it; any other gets a workbook.
    /// </summary>
    /// <param name="result">The result.</param>
    /// <param name="path">The file.</param>
    /// <param name="schedule">The schedule whose lists are written. The default is the recommended one.</param>
    /// <returns>The files that were written.</returns>
    /// <exception cref="IOException">A file cannot be written.</exception>
    public static IReadOnlyList<string> Export(this MouldingResult result, string path, Schedule? schedule = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        var sheets = ResultSheets.Of(result, schedule ?? result.Recommended);
        if (!Path.GetExtension(path).Equals(".csv", StringComparison.OrdinalIgnoreCase))
        {
            SheetWriter.Workbook(path, sheets);
            return [path];
        }
        string[] paths = [path, Path.ChangeExtension(path, ".maintenance.csv"), Path.ChangeExtension(path, ".front.csv")];
        foreach (var (file, sheet) in paths.Zip(sheets))
            SheetWriter.Csv(file, sheet);
        return paths;
    }
}
