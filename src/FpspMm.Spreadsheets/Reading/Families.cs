namespace FpspMm.Spreadsheets;

/// <summary>Families as they were first spelt, so that letter case or a stray space cannot make a changeover miss its jobs.</summary>
internal sealed class Families
{
    private readonly Dictionary<string, string> _byKey = [];
    private readonly Dictionary<string, string> _bySpelling = [];

    /// <param name="known">Those of an instance, which keep their spelling even if two differ in nothing else.</param>
    public Families(params IEnumerable<string> known)
    {
        foreach (var name in known.Distinct())
        {
            _bySpelling[name] = name;
            _byKey.TryAdd(Folding.Key(name), name);
        }
    }

    /// <summary>Whether a cell has named it without quotes.</summary>
    public bool Has(string name) => _byKey.ContainsKey(Folding.Key(name));

    /// <summary>The family in a cell; null if it is empty. One in quotes stays as it is.</summary>
    public string? In(SheetReader sheet, GridRow row, Field field)
    {
        var name = sheet.Text(row, field);
        if (name is null || !name.Equals(sheet.Cell(row, field)))
            return name;
        if (_bySpelling.TryGetValue(name, out var family))
            return family;
        var key = Folding.Key(name);
        _byKey.TryAdd(key, name);
        return _bySpelling[name] = _byKey[key];
    }
}
