using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>The ids of the machines, the moulds or the pools, as other cells refer to them: however they are typed, and in lists.</summary>
internal sealed partial class Names(string kind)
{
    // By reference, as the rows of a workbook share one copy of a text.
    private readonly Dictionary<string, string[]?> _longLists = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<string> _exact = [];

    // Null where ids that were declared apart share a key.
    private readonly Dictionary<string, string?> _byKey = [];
    private readonly Dictionary<string, string?> _anyCase = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string?> _byNumber = [];

    /// <summary>Whether a sheet lists them all. Until then, referring to an id declares it.</summary>
    public bool IsClosed { get; set; }

    public List<string> All { get; } = [];

    /// <summary>What was seen of the cells that declared ids.</summary>
    public InferredNames Inferred { get; } = new(kind);

    /// <summary>Ids that are all known already.</summary>
    public static Names Of(string kind, IEnumerable<string> ids)
    {
        var names = new Names(kind) { IsClosed = true };
        foreach (var id in ids)
            names.Declare(id);
        return names;
    }

    public bool Has(string id) => _exact.Contains(id);

    public string Declare(string id)
    {
        if (_exact.Add(id))
        {
            All.Add(id);
            var key = Folding.Key(id);
            _anyCase[id] = _anyCase.ContainsKey(id) ? null : id;
            _byKey[key] = _byKey.ContainsKey(key) ? null : id;
        }
        return id;
    }

    /// <summary>Declares the ids of the sheet that lists them all, if there is one, and gives each row's.</summary>
    public string[] DeclareAll(SheetReader? sheet, Field field)
    {
        IsClosed = sheet is not null;
        if (sheet is null)
            return [];
        var firstRows = new Dictionary<string, int>();
        string[] ids = [.. sheet.Rows.Select(row => Declare(sheet.Required(row, field)))];
        foreach (var (row, id) in sheet.Rows.Zip(ids).Where(each => each.Second.Length > 0))
        {
            // Other sheets may have the number of an id that a format shows as K012, without that format.
            if (NumberOf(sheet.Cell(row, field)) is { } number)
                _byNumber[number] = _byNumber.ContainsKey(number) ? null : id;
            if (!firstRows.TryAdd(id, row.Number))
                sheet.Fault(row, field, $"is in row {firstRows[id]} too. Keep one, or give each its own id.");
        }
        return ids;
    }

    public string? Find(string id) => _exact.Contains(id) ? id : _anyCase.GetValueOrDefault(id) ?? _byKey.GetValueOrDefault(Folding.Key(id));

    /// <summary>The ids in a cell, as they were declared; null if it is empty, or says that any or none is meant.</summary>
    public string[]? In(SheetReader sheet, GridRow row, Field field, bool isRequired = false)
    {
        if (sheet.Cell(row, field) is not string { Length: > IdText.LongestId } list)
            return Read(sheet, row, field, isRequired);
        if (_longLists.TryGetValue(list, out var known))
            return known;
        return _longLists[list] = Read(sheet, row, field, isRequired)?.Distinct().ToArray();
    }

    private string[]? Read(SheetReader sheet, GridRow row, Field field, bool isRequired)
    {
        if (sheet.Cell(row, field) is not { } cell || (!IsDeclared(cell) && StandsForNoName(sheet, row, field, isRequired)))
            return null;
        if (IsClosed && !IsDeclared(cell) && ByNumber(cell) is { } shownOtherwise)
        {
            sheet.Warn(row, field, $"was read as the {kind} {UserText.Quote(shownOtherwise)}, which has the same number.", "Give both cells one format.");
            return [shownOtherwise];
        }
        // An id may itself hold a slash.
        string[] ids = cell is not "/" && IsDeclared(cell) ? [IdText.Of(cell) ?? ""] : [.. IdText.Items(cell).SelectMany(Parts).Select(IdText.Of).OfType<string>()];
        var named = Array.ConvertAll(ids, id => Find(id) ?? (IsClosed ? Unknown(id, sheet, row, field) : Infer(id, sheet, row, field)));
        if (!IsClosed)
            Inferred.Add(named, sheet, row, field);
        return named;
    }

    [GeneratedRegex(@"\s+(?:or|and|oder|und|o|y|ou|et|hoặc|và)\s+|\s*(?:[&+或和・]|或者|または|又は)\s*", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Conjunction();

    private static string? NumberOf(object? cell) => cell is not null && Notation.IsNumeral(cell) ? IdText.Of(Measure.ValueOf(cell)) : null;

    private string? ByNumber(object cell) => NumberOf(cell) is { } number ? _byNumber.GetValueOrDefault(number) : null;

    // A list whose items are in quotes is never one id.
    private bool IsDeclared(object cell) =>
        (cell is not string text || !text.StartsWith('"') || IdText.IsQuoted(text)) && IdText.Of(cell) is { } id && (_exact.Contains(id) || _byKey.ContainsKey(Folding.Key(id)));

    private bool StandsForNoName(SheetReader sheet, GridRow row, Field field, bool isRequired)
    {
        if (sheet.Cell(row, field) is not string text || IdText.IsQuoted(text) || !(Vocabulary.MeansAny(text) || Vocabulary.MeansNothing(text)))
            return false;
        // Punctuation does not count in those words, so a list such as N / A or "-" / "All" may spell one.
        if (text.Contains('"', StringComparison.Ordinal) || (IdText.Split(text) is [_, _, ..] ids && Array.TrueForAll(ids, Has)))
            return false;
        const string Advice = "If it is a name, put it in double quotes.";
        if (isRequired && !IsClosed)
            sheet.Warn(row, field, $"was read as the name of a {kind}.", $"Name the {kind}. {Advice}");
        else if (!isRequired && field != Field.Mounted && !Vocabulary.MeansAny(text) && !Vocabulary.IsDash(text))
            sheet.Warn(row, field, $"was read as an empty cell, which stands for any {kind}.", Advice);
        return !isRequired;
    }

    /// <summary>"P1 or P2" is a list, and "Nut and bolt" one name.</summary>
    private IEnumerable<string> Parts(string item)
    {
        if (IsDeclared(item) || IdText.IsQuoted(item))
            return [item];
        var items = IdText.WideItems(item);
        if (items.Length != 1)
            return items.SelectMany(Parts);
        var parts = Conjunction().Split(items[0]);
        var areNumberedAlike = parts.DistinctBy(Folding.Shape).Count() == 1 && parts[0].Any(char.IsDigit);
        return areNumberedAlike || Array.TrueForAll(parts, part => part.Length > 0 && IsDeclared(part)) ? parts : items;
    }

    private string Infer(string id, SheetReader sheet, GridRow row, Field field)
    {
        Doubts.OfNewId(sheet, row, field, id);
        return Declare(id);
    }

    private string Unknown(string id, SheetReader sheet, GridRow row, Field field)
    {
        sheet.Fault(row, field, $"names the unknown {kind} {UserText.Quote(id)}. Add it to the {kind}s, or correct it.{Spelling.Advice(id, All)}");
        return id;
    }
}
