namespace FpspMm.Spreadsheets;

/// <summary>The ids of the machines or of the moulds, as other cells refer to them: in any letter case, and in lists.</summary>
internal sealed class Names(string kind)
{
    private readonly HashSet<string> _exact = [];
    private readonly Dictionary<string, string?> _anyCase = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a sheet lists them all. Until then, referring to an id declares it.</summary>
    public bool IsClosed { get; set; }

    public List<string> All { get; } = [];

    /// <summary>Without a list of them, a slip in typing makes a new one.</summary>
    public string? LookalikeNote => All.GroupBy(Headers.Plain).FirstOrDefault(alike => alike.Count() > 1) is { } first
        ? $"{string.Join(" and ", first.Take(2).Select(UserText.Quote))} were read as two {kind}s. If they are one, spell them alike."
        : null;

    public string Declare(string id)
    {
        if (_exact.Add(id))
        {
            All.Add(id);
            _anyCase[id] = _anyCase.ContainsKey(id) ? null : id;
        }
        return id;
    }

    /// <summary>The ids in a cell, as they were declared; null if it is empty.</summary>
    public string[]? In(SheetReader sheet, GridRow row, Field field)
    {
        if (sheet.Cell(row, field) is not { } cell)
            return null;
        // An id may itself hold a slash.
        string[] ids = IdText.Of(cell) is { } whole && _anyCase.ContainsKey(whole) ? [whole] : IdText.Split(cell);
        return Array.ConvertAll(ids, id =>
        {
            if ((_exact.Contains(id) ? id : _anyCase.GetValueOrDefault(id)) is { } known)
                return known;
            if (IsClosed)
                sheet.Fault(row, field, $"names the unknown {kind} {UserText.Quote(id)}. Add it to the {kind}s, or correct it.{Spelling.Advice(id, All)}");
            return IsClosed ? id : Declare(id);
        });
    }
}
