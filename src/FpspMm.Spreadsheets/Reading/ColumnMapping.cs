using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>Checks the user's mapping of headers against the tables.</summary>
internal static class ColumnMapping
{
    private const string Place = "the column mapping";

    /// <summary>The mapping by whole headers. A name that is no header stands for the one that only adds a unit to it.</summary>
    public static Dictionary<string, string> Resolve(IReadOnlyDictionary<string, string> mapping, IReadOnlyCollection<Grid> grids, Faults faults)
    {
        var resolved = mapping.ToDictionary();
        string[] headers = [.. grids.SelectMany(grid => grid.Header)];
        bool IsFree(string header) => !mapping.Keys.Any(name => Headers.AreAlike(header, name));
        foreach (var (name, usual) in mapping)
        {
            if (Headers.MeaningOf(usual) is null or { Unit.Kind: UnitKind.Unknown } && Folding.Plain(usual) != Headers.Ignore)
            {
                faults.AddUnknown(Place, $"{Quote(name)} is mapped to {Quote(usual)}, which is no usual header.", usual, Headers.Usual);
                continue;
            }
            if (Array.Exists(headers, header => Headers.AreAlike(header, name)))
                continue;
            string[] longer = [.. headers.Where(header => Headers.IsAlikeButForUnit(header, name) && IsFree(header)).Distinct()];
            if (longer is [var only])
                resolved[only] = usual;
            else if (longer is [])
                faults.AddUnknown(Place, $"no table has the column {Quote(name)}.", name, headers);
            else
                faults.Add(Place, $"{Quote(name)} fits the columns {Remarks.List(longer)}. Give the whole header.");
        }
        return resolved;
    }
}
