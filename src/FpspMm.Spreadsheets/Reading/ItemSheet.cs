namespace FpspMm.Spreadsheets;

/// <summary>The sheet that says which moulds make an item, in a list or a row for each. Only the items that are ordered are looked at.</summary>
internal sealed class ItemSheet
{
    private readonly SheetReader _sheet;
    private readonly Names _moulds;
    private readonly Names _items = new("item");
    private readonly ILookup<string, GridRow> _rows;
    private readonly Dictionary<string, string[]> _found = [];

    public ItemSheet(SheetReader sheet, Names moulds)
    {
        _sheet = sheet;
        _moulds = moulds;
        _rows = sheet.Rows.ToLookup(row => Declared(sheet.Required(row, Field.Item)));
    }

    public string[] MouldsFor(SheetReader jobs, GridRow job)
    {
        if (jobs.Text(job, Field.Item) is not { } name)
        {
            jobs.Fault(job, Field.Item, "should give the item, as the job names no mould. Fill it in, or delete the row.");
            return [];
        }
        if (_items.Find(name) is not { } item)
        {
            jobs.Fault(job, Field.Item, $"is not on the {_sheet.Place}. Add it there with its moulds, or correct it.{Spelling.Advice(name, _items.All)}");
            return [];
        }
        if (!_found.ContainsKey(item))
            _found[item] = [.. _rows[item].SelectMany(MouldsIn).Distinct()];
        return _found[item];
    }

    private string Declared(string item) => _items.Find(item) ?? _items.Declare(item);

    private string[] MouldsIn(GridRow row)
    {
        _sheet.Required(row, Field.Mould);
        return _moulds.In(_sheet, row, Field.Mould, isRequired: true) ?? [];
    }
}
