using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

internal static class ChangeoverChecks
{
    public static void Run(Plant plant, Dictionary<string, Machine> machines, ValueChecks values, Faults faults)
    {
        if (plant.Changeovers.Count > Limits.Changeovers)
            faults.Add("", Limits.TooMany("changeover", plant.Changeovers.Count, Limits.Changeovers));
        var seen = new HashSet<(string?, string, string)>();
        for (var i = 0; i < plant.Changeovers.Count; i++)
        {
            if (plant.Changeovers[i] is not { From: not null, To: not null } each)
            {
                faults.Add(InstanceChecks.Place("changeover", null, i), "a family is null. Name it, or use Changeover.AnyOther.");
                continue;
            }
            var place = $"changeover from {Family(each.From)} to {Family(each.To)}{(each.Machine is null ? "" : $" on {Quote(each.Machine)}")}";
            values.CheckTime(place, "time", each.Time);
            if (each.Machine is { } id && !machines.ContainsKey(id))
                faults.AddUnknown(place, $"the machine {Quote(id)} is unknown. Add it to the machines, or correct the id.", id, machines.Keys);
            if (!seen.Add((each.Machine, each.From, each.To)))
                faults.Add(place, "it is given twice. Keep one.");
        }
    }

    private static string Family(string name) => name.Length == 0 ? "any other" : Quote(name);
}
