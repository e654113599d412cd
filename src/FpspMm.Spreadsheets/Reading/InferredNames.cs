using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>Without a sheet that lists the machines or the moulds, any slip in a cell makes a new one. This points such ids out.</summary>
internal sealed partial class InferredNames(string kind)
{
    private readonly Dictionary<string, (SheetReader Sheet, GridRow Row, Field Field)> _alone = [];
    private readonly List<(string[] Ids, SheetReader Sheet, GridRow Row, Field Field)> _lists = [];

    public void Add(string[] ids, SheetReader sheet, GridRow row, Field field)
    {
        if (ids is [var id])
            _alone.TryAdd(id, (sheet, row, field));
        else if (ids.Length > 1 && !$"{sheet.Cell(row, field)}".StartsWith('"'))
            _lists.Add((ids, sheet, row, field));
    }

    public void Report(Names names, Remarks remarks)
    {
        remarks.Note($"The {kind}s, as the cells name them ({names.All.Count}): {Remarks.List(names.All)}.");
        remarks.Warn(names.All.GroupBy(Folding.Plain).Where(alike => alike.Count() > 1).Take(5).Select(alike =>
            $"{string.Join(" and ", alike.Take(2).Select(UserText.Quote))} were read as two {kind}s. If they are one, spell them alike."));
        var listsOf = _lists.Select(list => (list.Ids, Whole: string.Join('/', list.Ids.Order(StringComparer.Ordinal))))
            .DistinctBy(list => list.Whole)
            .SelectMany(list => list.Ids.Distinct())
            .ToLookup(id => id);
        bool IsNeverApart(string id) => !_alone.ContainsKey(id) && listsOf[id].Count() == 1;
        foreach (var (ids, sheet, row, field) in _lists)
        {
            // A family mould is often named for its two parts, as 71/72.
            var mayBeOneMould = kind == "mould" && $"{sheet.Cell(row, field)}".AsSpan().ContainsAny("/+&／") && Array.TrueForAll(ids, IsNeverApart);
            if (!mayBeOneMould && !MayBeOneName(ids))
                continue;
            sheet.Warn(row, field, $"was split into the {kind}s {Remarks.List(ids)}.",
                $"To keep a name whole, put it in double quotes, or list the {kind}s on a sheet of their own.");
        }
        // A look-up of an empty cell gives 0.
        if (_alone.TryGetValue("0", out var zero) && !IdText.IsQuoted(zero.Sheet.Cell(zero.Row, zero.Field)))
            zero.Sheet.Warn(zero.Row, zero.Field, $"was read as the name of a {kind}.", "If it is one, put it in double quotes; else clear or correct it.");
        foreach (var (id, (sheet, row, field)) in _alone.Where(each => MayBeList(each.Key, names) && !IdText.IsQuoted(each.Value.Sheet.Cell(each.Value.Row, each.Value.Field))))
            sheet.Warn(row, field, $"was read as one {kind}.", $"If it stands for others, list each of them, with slashes between; else put it in double quotes.");
    }

    /// <summary>As in "P1 P2", "P1-P4" or "not P1".</summary>
    private static bool MayBeList(string id, Names names)
    {
        var words = Gap().Split(id);
        var others = words.Count(word => word.Any(char.IsDigit) && word.Any(char.IsLetter) && names.Has(word));
        return words.Length > 1 && (Range().IsMatch(id) || others > 1 || (others == 1 && Qualifier().IsMatch(id)));
    }

    [GeneratedRegex(@"[\s~–()-]+|\.\.+")]
    private static partial Regex Gap();

    [GeneratedRegex(@"^(\p{L}+ ?)[0-9]+\s*(?:[-–~ ]|\.\.+|to|bis|à)\s*\1[0-9]+$")]
    private static partial Regex Range();

    [GeneratedRegex(@"\b(?:not|except|only|preferred|all|any|nicht|außer|nur|solo|sólo|excepto|sauf)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Qualifier();

    /// <summary>The items of a true list are built alike, as P1 and P2 are, or each stands alone somewhere.</summary>
    private bool MayBeOneName(string[] ids)
    {
        if (Array.TrueForAll(ids, _alone.ContainsKey))
            return false;
        var areAlike = ids.DistinctBy(id => (char.IsDigit(id.FirstOrDefault()), id.Any(char.IsDigit), id.Any(char.IsLetter), id.Contains(' ', StringComparison.Ordinal))).Count() == 1;
        var areBareWords = !ids.Any(id => id.Any(char.IsDigit) || _alone.ContainsKey(id));
        return !areAlike || (areBareWords && kind == "mould");
    }
}
