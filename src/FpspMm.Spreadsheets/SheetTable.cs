using System.Text.Json.Serialization;

namespace FpspMm.Spreadsheets;

/// <summary>One table of a CSV file or workbook, for a join of your own before <see cref="Spreadsheet.FromTables"/>. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<SheetTable>))]
[JsonRefusal("Keep the file and read it with SheetTable.Load, or store the Text of each cell.", RefusesWriting = true)]
public sealed class SheetTable
{
    private readonly SpreadsheetOptions _options;

    private SheetTable(Grid grid, SpreadsheetOptions options)
    {
        (Grid, _options) = (grid, options);
        var notation = new Notation(grid, options);
        Rows = [.. grid.Rows.Select(row => new SheetRow(grid, row, notation))];
    }

    /// <summary>The headers.</summary>
    public IReadOnlyList<string> Columns => Grid.Header;

    /// <summary>The rows below the header, without blank ones, a row of units and a last one of totals.</summary>
    public IReadOnlyList<SheetRow> Rows { get; }

    internal Grid Grid { get; }

    /// <summary>Reads a CSV file, or a workbook's first sheet or the one that is named.</summary>
    /// <exception cref="InvalidInputException">The file is no table, or has no such sheet.</exception>
    /// <exception cref="IOException">It cannot be read.</exception>
    public static SheetTable Load(string path, string? sheet = null, SpreadsheetOptions? options = null)
    {
        options ??= new SpreadsheetOptions();
        // A hidden sheet is read only if it is asked for.
        var grids = TableFile.LoadAll(path, options).FindAll(grid => sheet is not null || !grid.IsHidden).ConvertAll(grid => grid with { IsHidden = false });
        var chosen = grids.Find(grid => sheet is null || Headers.AreAlike(grid.Name, sheet))
            ?? throw new InvalidInputException(path, $"it has no sheet {UserText.Quote(sheet ?? "")}.{Spelling.Advice(sheet ?? "", grids.Select(grid => grid.Name))}");
        // A lone sheet is mostly called Sheet1, which would not help to find a fault.
        return new SheetTable(grids.Count == 1 ? chosen with { Name = Path.GetFileNameWithoutExtension(path) } : chosen, options);
    }

    /// <summary>The rows of several tables, such as each week's orders, with their columns matched by header.</summary>
    /// <exception cref="ArgumentException">There is no table.</exception>
    public static SheetTable Concat(IEnumerable<SheetTable> tables)
    {
        SheetTable[] all = [.. tables];
        if (all.Length == 0)
            throw new ArgumentException("There is no table. Give at least one.", nameof(tables));
        return new SheetTable(Grid.Concat([.. all.Select(table => table.Grid)]), all[0]._options);
    }

    /// <summary>The table with one more column, or with that column replaced. A value may be text, a number, a date, a list of ids, or null for none.</summary>
    /// <exception cref="InvalidInputException">A row's look-up found nothing.</exception>
    public SheetTable With(string column, Func<SheetRow, object?> valueOf)
    {
        ArgumentNullException.ThrowIfNull(valueOf);
        static object? Cell(object? value) => value switch
        {
            string text => Grid.Tidy(text),
            IEnumerable<string> ids => IdText.Join(ids),
            DateOnly day => day.ToDateTime(default),
            int or long or float or decimal => Convert.ToDouble(value, null),
            _ => value,
        };
        object? ValueOf(SheetRow row)
        {
            try
            {
                return valueOf(row);
            }
            catch (KeyNotFoundException error)
            {
                throw new InvalidInputException(Grid.Name, $"{Grid.Place(row.Row)}: no {UserText.Quote(column)} is found for it. {UserText.Printable(error.Message)} Add that, or drop the row with Where.");
            }
        }
        int[] kept = [.. Enumerable.Range(0, Grid.Header.Length).Except([Grid.IndexOf(column)])];
        GridRow[] rows = [.. from row in Rows let picked = row.Row.Pick(kept) select picked with { Cells = [.. picked.Cells, Cell(ValueOf(row))] }];
        return new SheetTable(Grid with { Header = [.. kept.Select(i => Grid.Header[i]), column], Rows = rows }, _options);
    }

    /// <summary>The table with only some rows.</summary>
    public SheetTable Where(Func<SheetRow, bool> isKept) => new(Grid with { Rows = [.. Rows.Where(isKept).Select(row => row.Row)] }, _options);
}
