using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Instances from and to Excel and CSV, and results to them. Files are written whole or not at all.</summary>
public static class Spreadsheet
{
    /// <summary>Reads an instance from one table, from a workbook, or from a folder of CSV files and those that <see cref="SpreadsheetOptions.Sheets"/> names.</summary>
    /// <exception cref="InvalidInputException">With every fault, each by its sheet, row and column.</exception>
    /// <exception cref="IOException">A file cannot be read.</exception>
    public static SpreadsheetImport Read(string path, SpreadsheetOptions? options = null)
    {
        options ??= new SpreadsheetOptions();
        var name = Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        var (tables, files) = TableSources.Load(path, options);
        return new InstanceTables(tables, options, path).Read(name) with { Files = files };
    }

    /// <summary>Reads an instance from tables that were loaded, and perhaps joined, one by one.</summary>
    /// <param name="sheets">Each table with the name that its sheet would have in a workbook, such as Jobs, Moulds, Machines or Closed.</param>
    /// <param name="options">The column mapping, the unit and the like.</param>
    /// <exception cref="InvalidInputException">With every fault, each by its sheet, row and column.</exception>
    public static SpreadsheetImport FromTables(IEnumerable<(string Name, SheetTable Table)> sheets, SpreadsheetOptions? options = null) =>
        new InstanceTables([.. sheets.Select(sheet => new NamedTable(sheet.Name, sheet.Table.Grid))], options ?? new(), "The tables").Read("plant");

    /// <summary>Writes an instance as a workbook that reads back without loss.</summary>
    /// <exception cref="ArgumentException">The path does not end in .xlsx.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void SaveWorkbook(this MouldingInstance instance, string path)
    {
        ArgumentNullException.ThrowIfNull(instance);
        SheetWriter.Workbook(path, WorkbookContent.Plant, new InstanceSheets(instance).All());
    }

    /// <summary>Writes a workbook to fill in: the usual sheets and columns, with help, drop-downs and a few rows to overwrite.</summary>
    /// <exception cref="ArgumentException">The path does not end in .xlsx.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void SaveTemplate(string path) => SheetWriter.Workbook(path, WorkbookContent.Plant, Template.Sheets());

    /// <summary>
    /// Writes the front, each machine's work list, the maintenance list and each pool's list. A path that ends in .csv gets the work
    /// list, with NAME.front.csv, NAME.maintenance.csv and, if there are pools, NAME.pools.csv beside it; one in .xlsx gets a workbook,
    /// which also has a page to print for each machine, and can be filled in and read back as a <see cref="PlanWorkbook"/>.
    /// </summary>
    /// <param name="result">The result.</param>
    /// <param name="path">The file.</param>
    /// <param name="schedule">The schedule whose lists are written. The default is the recommended one.</param>
    /// <returns>The files that were written.</returns>
    /// <exception cref="ArgumentException">The path ends in neither.</exception>
    /// <exception cref="IOException">A file cannot be written. The others are written all the same.</exception>
    public static IReadOnlyList<string> Export(this MouldingResult result, string path, Schedule? schedule = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Export(result, path, schedule ?? result.Recommended, replan: null);
    }

    /// <summary>
    /// Writes the lists of a replan's recommended schedule, as for a result. A workbook also gets a page of what has changed, with the
    /// warnings, and keeps the price of a change for the next replan.
    /// </summary>
    /// <returns>The files that were written.</returns>
    /// <exception cref="ArgumentException">The path ends in neither .xlsx nor .csv.</exception>
    /// <exception cref="IOException">A file cannot be written. The others are written all the same.</exception>
    public static IReadOnlyList<string> Export(this Replan replan, string path)
    {
        ArgumentNullException.ThrowIfNull(replan);
        return Export(replan.Result, path, replan.Result.Recommended, replan);
    }

    private static string[] Export(MouldingResult result, string path, Schedule schedule, Replan? replan)
    {
        FileKind.Require(path, ".xlsx", ".csv");
        if (!Path.GetExtension(path).Equals(".csv", StringComparison.OrdinalIgnoreCase))
        {
            SheetWriter.Workbook(path, WorkbookContent.Plan, PlanSheets.Of(result, schedule, replan));
            return [path];
        }
        var lists = new ResultSheets(schedule);
        List<Sheet> sheets = [lists.WorkList(typed: []), lists.Maintenance(), lists.Front(result)];
        var pools = lists.Pools();
        string[] paths = [path, Path.ChangeExtension(path, ".maintenance.csv"), Path.ChangeExtension(path, ".front.csv")];
        if (pools is [var first, ..])
        {
            // One file with a fixed name, so that no pool's id becomes part of a path.
            paths = [.. paths, Path.ChangeExtension(path, ".pools.csv")];
            sheets.Add(first with { Rows = [.. pools.SelectMany(pool => pool.Rows)] });
        }
        WholeFile.WriteEach(paths, i => SheetWriter.Csv(paths[i], sheets[i]));
        return paths;
    }
}
