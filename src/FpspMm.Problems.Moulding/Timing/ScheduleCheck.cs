using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Checks decisions and stated times against an instance.</summary>
internal static class ScheduleCheck
{
    private const double Tolerance = 1e-6;

    public static bool Agree(double stated, double actual) => Math.Abs(stated - actual) <= Tolerance * Math.Max(1, Math.Abs(actual));

    public static void Compare(string place, string what, FuzzyNumber stated, FuzzyNumber actual, Faults faults)
    {
        if (!(Agree(stated.Best, actual.Best) && Agree(stated.Likely, actual.Likely) && Agree(stated.Worst, actual.Worst)))
            faults.Add(place, $"{what} is stated as {stated.ToString("G10", null)}, but is {actual.ToString("G10", null)}.");
    }

    /// <summary>The decisions as steps, which are of use only if no fault was added.</summary>
    public static Step[] StepsOf(Shop shop, IReadOnlyList<Decision> decisions, Faults faults)
    {
        var steps = new List<Step>();
        var isPlaced = new bool[shop.JobCount];
        foreach (var decision in decisions)
        {
            string Place() => $"job {Quote(decision.Job)}";
            if (!shop.JobIndex.TryGetValue(decision.Job, out var job))
            {
                faults.AddUnknown(Place(), "the instance has no such job.", decision.Job, shop.JobIndex.Keys);
                continue;
            }
            if (isPlaced[job])
                faults.Add(Place(), "it is scheduled twice. Keep one.");
            isPlaced[job] = true;
            var step = new Step(job, 0, shop.ToolingsOf[job][0].Mould)
            {
                MaintainMachine = Step.Flags(decision.MaintainMachine, decision.MaintainMachineFirst),
                MaintainMould = Step.Flags(decision.MaintainMould, decision.MaintainMouldFirst),
            };
            if (!shop.MachineIndex.TryGetValue(decision.Machine, out var machine) || !shop.TryMove(ref step, machine))
                faults.AddUnknown(Place(), $"it may not run on {Quote(decision.Machine)}.", decision.Machine, shop.MachinesOf[job].Select(i => shop.ResourceIds[i]));
            else if (decision.Mould is { } id && !(shop.MouldIndex.TryGetValue(id, out var mould) && shop.Allows(step = step with { Mould = (ushort)mould })))
                faults.Add(Place(), $"it cannot be made with {Quote(id)} on {Quote(decision.Machine)}. Use one of its moulds that fits that machine.");
            steps.Add(step);
        }
        for (var job = 0; job < isPlaced.Length; job++)
        {
            if (!isPlaced[job])
                faults.Add($"job {Quote(shop.Plant.Jobs[job].Id)}", "it is not scheduled. Add it.");
        }
        return [.. steps];
    }

    /// <summary>The steps that the operations and maintenance describe, or null if a fault was added.</summary>
    public static Step[]? Replay(Shop shop, IReadOnlyList<Operation> operations, IReadOnlyList<Maintenance> maintenance, Faults faults)
    {
        var faultsBefore = faults.Count;
        var stated = new Dictionary<(ResourceKind, string, string?), Maintenance>();
        foreach (var entry in maintenance)
        {
            if (!stated.TryAdd(KeyOf(entry), entry))
                faults.Add(PlaceOf(entry), "it is listed twice. Keep one.");
        }
        var decisions = operations.Select(operation => new Decision(operation.Job, operation.Machine)
        {
            Mould = operation.Mould,
            MaintainMachineFirst = stated.ContainsKey((ResourceKind.Machine, operation.Machine, null)),
            MaintainMouldFirst = stated.ContainsKey((ResourceKind.Mould, operation.Mould, null)),
            MaintainMachine = stated.ContainsKey((ResourceKind.Machine, operation.Machine, operation.Job)),
            MaintainMould = stated.ContainsKey((ResourceKind.Mould, operation.Mould, operation.Job)),
        });
        var steps = StepsOf(shop, [.. decisions], faults);
        if (faults.Count > faultsBefore)
            return null;

        var timetable = new Timetable(shop, steps);
        foreach (var actual in timetable.Maintenance.Where(entry => !stated.ContainsKey(KeyOf(entry))))
            faults.Add(PlaceOf(actual), "it is forced, as the maximum age is reached, but is not listed. Add it.");
        foreach (var (operation, actual) in operations.Zip(timetable.Operations))
        {
            var place = $"job {Quote(operation.Job)}";
            Compare(place, "the start", operation.Start, actual.Start, faults);
            Compare(place, "the end", operation.End, actual.End, faults);
        }
        // A resource without a job may still be maintained at the start.
        foreach (var actual in timetable.Maintenance.Concat(shop.AgedResources.Select(each => Timetable.Describe(shop, Timetable.FirstMaintenance(shop, each)))))
        {
            if (!stated.Remove(KeyOf(actual), out var entry))
                continue;
            Compare(PlaceOf(entry), "the start", entry.Start, actual.Start, faults);
            Compare(PlaceOf(entry), "the end", entry.End, actual.End, faults);
        }
        foreach (var entry in stated.Values)
            faults.Add(PlaceOf(entry), "it follows no job of that resource, or the resource has no policy or no age then. Remove it.");
        return faults.Count > faultsBefore ? null : steps;
    }

    private static (ResourceKind, string, string?) KeyOf(Maintenance entry) => (entry.Kind, entry.Resource, entry.After);

    private static string PlaceOf(Maintenance entry) =>
        $"maintenance of {Words.Of(entry.Kind)} {Quote(entry.Resource)} {(entry.After is null ? "before its first job" : $"after {Quote(entry.After)}")}";
}
