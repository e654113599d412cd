using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>The optional sheet of named maintenance policies, a band to a row.</summary>
internal sealed class PolicySheet
{
    private readonly Dictionary<string, MaintenancePolicy> _policies = new(StringComparer.OrdinalIgnoreCase) { ["none"] = MaintenancePolicy.None };
    private readonly HashSet<string> _unused = new(StringComparer.OrdinalIgnoreCase);

    public PolicySheet(SheetReader? sheet, PoolSheet pools, LaterColumns later)
    {
        if (sheet is not { Rows.Length: > 0 })
            return;
        sheet.Require(Field.Policy);
        later.Admit(sheet, Field.Strict, "whether a job is cut at the max age", row => IsStrict(sheet, row));
        later.Admit(sheet, Field.Needs, "what a maintenance needs of the pools", row => pools.NeedsIn(sheet, row, Field.Needs));
        foreach (var rows in sheet.Rows.GroupBy(row => sheet.Required(row, Field.Policy), StringComparer.OrdinalIgnoreCase))
        {
            string[] units = [.. rows.Select(row => sheet.Text(row, Field.AgeIn)?.ToLowerInvariant()).OfType<string>().Distinct()];
            var ageIn = units is ["shots"] ? AgeUnit.Shots : AgeUnit.Time;
            var bands = rows.Select(row => new MaintenanceBand
            {
                UpTo = sheet.Age(row, Field.UpTo, ageIn)?.Likely,
                Fixed = sheet.Time(row, Field.Fixed) ?? 0,
                PerAge = sheet.Number(row, Field.PerAge) ?? 0,
            });
            double[] maxAges = [.. rows.Select(row => sheet.Age(row, Field.MaxAge, ageIn)?.Likely).OfType<double>().Distinct()];
            if (maxAges.Length > 1 || units is not ([] or ["time" or "shots"]))
                sheet.Fault(rows.First(), Field.Policy, "needs one max age at most, and one age in: time or shots. Give them on its first row.");
            _policies[rows.Key] = new MaintenancePolicy([.. bands])
            {
                MaxAge = maxAges is [var age, ..] ? age : null,
                AgeIn = ageIn,
                IsStrict = IsStrict(sheet, rows, hasMaxAge: maxAges.Length > 0),
                Needs = NeedsOf(sheet, rows, pools),
            };
            _unused.Add(rows.Key);
        }
    }

    public string? UnusedNote => _unused.Count == 0 ? null
        : $"Ignored policies: {UserText.Shorten(string.Join(", ", _unused.Select(UserText.Quote)), 300)}. Name one under Settings, or in a Maintenance column, to use it.";

    public static MaintenancePolicy Preset(ResourceKind kind) => kind == ResourceKind.Machine ? MaintenancePolicy.Wong2012Machine : MaintenancePolicy.Wong2012Mould;

    /// <summary>The policy that a cell names; null if it is empty.</summary>
    public MaintenancePolicy? Named(SheetReader sheet, GridRow row, Field field, ResourceKind kind)
    {
        if (sheet.Text(row, field) is not { } name)
            return null;
        _unused.Remove(name);
        var policy = _policies.GetValueOrDefault(name) ?? (Folding.Plain(name) == "wong2012" ? Preset(kind) : null);
        if (policy is null && !Vocabulary.IsDash(name))
            sheet.Fault(row, field, $"is no policy. Describe it on a sheet named Maintenance.{Spelling.Advice(name, _policies.Keys.Append("wong2012"))}");
        return policy;
    }

    private static bool? IsStrict(SheetReader sheet, GridRow row) => sheet.YesOrNo(row, Field.Strict);

    private static bool IsStrict(SheetReader sheet, IEnumerable<GridRow> bands, bool hasMaxAge)
    {
        var saying = bands.ToLookup(row => IsStrict(sheet, row));
        if (saying[true].FirstOrDefault() is not { } row)
            return false;
        if (!hasMaxAge)
            sheet.Fault(row, Field.Strict, "needs a max age. Give the policy one, or clear this cell.");
        else if (saying[false].FirstOrDefault(other => !Vocabulary.IsDash($"{sheet.Cell(other, Field.Strict)}")) is { } other)
            sheet.Fault(other, Field.Strict, $"is not what row {row.Number} says of its policy. Give it once, on the policy's first row.");
        return true;
    }

    private static Dictionary<string, double> NeedsOf(SheetReader sheet, IEnumerable<GridRow> bands, PoolSheet pools)
    {
        Dictionary<string, double>? first = null;
        foreach (var row in bands)
        {
            var needs = pools.NeedsIn(sheet, row, Field.Needs);
            first ??= needs;
            if (first is not null && needs?.ToHashSet().SetEquals(first) == false)
                sheet.Fault(row, Field.Needs, "is not what an earlier band needs. Give it once, on the policy's first row.");
        }
        return first ?? [];
    }
}
