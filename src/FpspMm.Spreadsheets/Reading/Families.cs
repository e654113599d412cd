namespace FpspMm.Spreadsheets;

/// <summary>Families as they were first spelt, so that letter case or a stray space cannot make a changeover miss its jobs.</summary>
internal sealed class Families
{
    private readonly Dictionary<string, string> _byKey = [];

    /// <summary>Whether a cell has named it without quotes.</summary>
    public bool Has(string name) => _byKey.ContainsKey(Folding.Key(name));

    /// <summary>The family in a cell; null if it is empty. One in quotes stays as it is.</summary>
    public string? In(SheetReader sheet, GridRow row, Field field)
    {
        if (sheet.Text(row, field) is not { } name)
            return null;
        var key = Folding.Key(name);
        return !name.Equals(sheet.Cell(row, field)) || _byKey.TryAdd(key, name) ? name : _byKey[key];
    }
}
