using System.IO.Enumeration;
using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>Applies the user's mapping of sheets and files. Tables that stand for one sheet become one.</summary>
internal static class SheetMapping
{
    private const string Place = "the sheet mapping";

    public static bool Ignores(string usual) => Folding.Plain(usual) == Headers.Ignore;

    public static string AsPath(string pattern) => pattern.Replace('\\', '/').TrimEnd('/') is var path && path is ['.', '/', .. var rest] ? rest : path;

    /// <summary>Whether a pattern names a table, with or without its file's extension, or names the folder that it is in.</summary>
    public static bool Matches(string pattern, string name, string extension)
    {
        string[] spellings = [name, name + extension, name[..Math.Max(0, name.LastIndexOf('/'))]];
        return Array.Exists(spellings, spelling => FileSystemName.MatchesSimpleExpression(AsPath(pattern), spelling));
    }

    public static List<NamedTable> Apply(List<NamedTable> tables, IReadOnlyDictionary<string, string> mapping, Remarks remarks)
    {
        if (mapping.Count == 0)
            return tables;
        Check(tables, mapping, remarks.Faults);
        // What follows from a table that was not found would only mislead.
        remarks.Faults.ThrowIfAny();
        var byUsual = tables.ToLookup(table => UsualOf(table, mapping));
        var mapped = byUsual.Where(group => group.Key is not null).SelectMany(group => group, (group, table) => table with
        {
            Kind = SheetLayout.KindOf(group.Key ?? ""),
        });
        var together = mapped.Where(table => table.Kind is not null).GroupBy(table => table.Kind).Select(alike => Join([.. alike], remarks));
        return [.. together, .. byUsual[null]];
    }

    private static void Check(List<NamedTable> tables, IReadOnlyDictionary<string, string> mapping, Faults faults)
    {
        foreach (var (name, usual) in mapping)
        {
            var usualNames = SheetLayout.All.Values.Select(layout => layout.Names[0]);
            if (SheetLayout.KindOf(usual) is null && !Ignores(usual))
                faults.AddUnknown(Place, $"{Quote(name)} is mapped to {Quote(usual)}, which is no usual sheet.", usual, usualNames);
            else if (!Ignores(usual) && !tables.Exists(table => Matches(name, table.Name, table.Extension)))
                faults.AddUnknown(Place, $"no sheet or file is named {Quote(name)}. Correct it.", name, tables.Select(table => table.Name));
        }
    }

    /// <summary>Of several patterns the longest holds, so that one file can be excepted from its folder.</summary>
    private static string? UsualOf(NamedTable table, IReadOnlyDictionary<string, string> mapping) => mapping
        .Where(pair => Matches(pair.Key, table.Name, table.Extension))
        .OrderByDescending(pair => pair.Key.Count(character => character != '*'))
        .Select(pair => pair.Value)
        .FirstOrDefault();

    private static NamedTable Join(NamedTable[] tables, Remarks remarks)
    {
        Grid[] grids = [.. tables.Select(table => table.Grid)];
        if (grids is [var only])
            return tables[0] with { Grid = only with { IsHidden = false } };
        foreach (var grid in grids)
            CheckBeforeJoining(grid, remarks);
        remarks.Note($"Read together: {Remarks.List(tables.Select(table => table.Name))}.");
        return tables[0] with { Grid = Grid.Concat(grids) with { IsHidden = false } };
    }

    /// <summary>Joining keeps one column for each header, and so would hide these slips.</summary>
    private static void CheckBeforeJoining(Grid grid, Remarks remarks)
    {
        if (grid.IsHidden)
            remarks.Warn($"The sheet {Quote(grid.Name)} is hidden, and was read all the same. Map it to {Headers.Ignore} if it does not count.");
        foreach (var twins in grid.Header.GroupBy(Folding.Plain).Where(alike => alike.Key.Length > 0 && alike.Count() > 1))
            remarks.Warn($"sheet {Quote(grid.Name)}: only one of the columns {Remarks.List(twins)} is read. Rename the others.");
        foreach (var row in grid.Rows)
        {
            if (grid.OverflowIn(row) is { } overflow)
                remarks.Faults.Add(grid.Place(row), overflow);
        }
    }
}
