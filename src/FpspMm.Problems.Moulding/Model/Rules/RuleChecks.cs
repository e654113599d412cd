using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

internal static class RuleChecks
{
    public const string OverrunName = "overrun";

    public static void Run(Plant plant, Faults faults)
    {
        if (plant.Rules.Count > Limits.Rules)
            faults.Add("rules", $"there are {plant.Rules.Count}, above the limit of {Limits.Rules}. Add up those of one kind in one rule.");
        var builtIn = Words<MouldingObjective>.All.Keys.Append(OverrunName).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var rule in plant.Rules)
        {
            if (rule is null)
                faults.Add("rules", "one is null. Remove it.");
            else if (builtIn.Contains(rule.Name.Trim()) || !seen.Add(rule.Name.Trim()))
                faults.Add($"rule {Quote(rule.Name)}", "another rule or a built-in objective has that name. Give it its own.");
            else if (rule.Name.Length > Limits.IdLength)
                faults.Add($"rule {Quote(rule.Name)}", $"the name has {rule.Name.Length} characters. Shorten it to {Limits.IdLength}.");
            else if (rule is { IsLimit: true, Weight: { } weight })
                faults.Add($"rule {Quote(rule.Name)}", $"it is a limit, but has the weight {Number(weight)}. Leave that out, as limits come before all objectives.");
        }
    }
}
