namespace FpspMm.Spreadsheets;

/// <summary>Loads an instance's tables. Of a folder, those are its CSV files and whatever else the mapping of sheets names.</summary>
internal static class TableSources
{
    public static (List<NamedTable> Tables, string[] Files) Load(string path, SpreadsheetOptions options)
    {
        if (options.Sheets.Count == 0 || !Directory.Exists(path))
            return ([.. TableFile.LoadAll(path, options).Select(grid => new NamedTable(grid.Name, grid))], TableFile.FilesOf(path));
        var named = options.Sheets.Where(pair => !SheetMapping.Ignores(pair.Value)).SelectMany(pair => FilesNamed(path, pair.Key));
        string[] files = [.. TableFile.FilesOf(path).Concat(named).Select(Path.GetFullPath).Distinct().Order(StringComparer.Ordinal)];
        return ([.. files.SelectMany(file => TablesOf(path, file, options))], files);
    }

    private static string NameOf(string folder, string file) => Path.ChangeExtension(Path.GetRelativePath(folder, file), null).Replace('\\', '/');

    private static IEnumerable<string> FilesNamed(string folder, string name)
    {
        var whole = Path.Join(folder, SheetMapping.AsPath(name));
        return new[] { whole, Path.GetDirectoryName(whole) }.OfType<string>().Where(Directory.Exists)
            .SelectMany(Directory.GetFiles)
            .Where(file => TableFile.IsTable(file) && SheetMapping.Matches(name, NameOf(folder, file), Path.GetExtension(file)));
    }

    /// <summary>A workbook among other files stands for its first sheet.</summary>
    private static NamedTable[] TablesOf(string folder, string file, SpreadsheetOptions options)
    {
        if (TableFile.Load(file, options).FindAll(grid => grid is { IsHidden: false, Header.Length: > 0 }) is not [var first, .. var rest])
            return [];
        var name = NameOf(folder, file);
        var grid = first with { Name = name };
        if (rest.Count > 0)
        {
            var warning = $"Of {UserText.Quote(name)} only the first sheet was read, not {Remarks.List(rest.Select(other => other.Name))}. "
                + "Give each that counts a file of its own.";
            grid = grid with { Warnings = [.. grid.Warnings, warning] };
        }
        return [new NamedTable(name, grid) { Extension = Path.GetExtension(file) }];
    }
}
