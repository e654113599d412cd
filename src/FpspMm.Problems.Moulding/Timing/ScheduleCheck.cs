using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Checks stated operations, maintenance and times against an instance.</summary>
internal static class ScheduleCheck
{
    private const double Tolerance = 1e-6;

    public static bool Agree(double stated, double actual) => Math.Abs(stated - actual) <= Tolerance * Math.Max(1, Math.Abs(actual));

    public static void Compare(string place, string what, FuzzyNumber stated, FuzzyNumber actual, Faults faults)
    {
        if (!(Agree(stated.Best, actual.Best) && Agree(stated.Likely, actual.Likely) && Agree(stated.Worst, actual.Worst)))
            faults.Add(place, $"{what} is stated as {stated.ToString("G10", null)}, but is {actual.ToString("G10", null)}.");
    }

    /// <summary>The steps that the operations and maintenance describe, or null if a fault was added.</summary>
    public static Step[]? Replay(Shop shop, IReadOnlyList<Operation> operations, IReadOnlyList<Maintenance> maintenance, Faults faults)
    {
        var faultsBefore = faults.Count;
        var stated = new Dictionary<Key, Maintenance>();
        foreach (var entry in maintenance)
        {
            if (!stated.TryAdd(KeyOf(entry), entry))
                faults.Add(PlaceOf(entry), "it is listed twice. Keep one.");
        }
        var steps = Decisions.ExactSteps(shop, [.. DecisionsIn(operations, stated)], faults);
        if (faults.Count > faultsBefore)
            return null;

        var maintainedFirst = shop.AgedResources.Where(each => stated.ContainsKey(new Key(shop.KindOf(each), shop.ResourceIds[each], null, 1)));
        var timetable = new Timetable(shop, steps, maintainedFirst.ToHashSet());
        foreach (var actual in timetable.Maintenance.Where(entry => !stated.ContainsKey(KeyOf(entry))))
            faults.Add(PlaceOf(actual), "it is forced, as the maximum age is reached, but is not listed. Add it.");
        foreach (var (operation, actual) in operations.Zip(timetable.Operations))
        {
            var place = $"job {Quote(operation.Job)}{(actual.Pieces is null ? "" : $", lot {actual.Lot}")}";
            Compare(place, "the start", operation.Start, actual.Start, faults);
            Compare(place, "the end", operation.End, actual.End, faults);
        }
        foreach (var actual in timetable.Maintenance)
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

    private static IEnumerable<Decision> DecisionsIn(IReadOnlyList<Operation> operations, Dictionary<Key, Maintenance> stated)
    {
        var lotCounts = new Dictionary<string, int>();
        foreach (var operation in operations)
        {
            var lot = lotCounts[operation.Job] = lotCounts.GetValueOrDefault(operation.Job) + 1;
            yield return new Decision(operation.Job, operation.Machine)
            {
                Mould = operation.Mould,
                Pieces = operation.Pieces,
                MaintainMachineFirst = stated.ContainsKey(new Key(ResourceKind.Machine, operation.Machine, null, 1)),
                MaintainMouldFirst = stated.ContainsKey(new Key(ResourceKind.Mould, operation.Mould, null, 1)),
                MaintainMachine = stated.ContainsKey(new Key(ResourceKind.Machine, operation.Machine, operation.Job, lot)),
                MaintainMould = stated.ContainsKey(new Key(ResourceKind.Mould, operation.Mould, operation.Job, lot)),
            };
        }
    }

    private static Key KeyOf(Maintenance entry) => new(entry.Kind, entry.Resource, entry.After, entry.Lot);

    private static string PlaceOf(Maintenance entry)
    {
        var when = entry.After is null ? "before its first job" : $"after {Quote(entry.After)}{(entry.Lot == 1 ? "" : $", lot {entry.Lot}")}";
        return $"maintenance of {Words.Of(entry.Kind)} {Quote(entry.Resource)} {when}";
    }

    private readonly record struct Key(ResourceKind Kind, string Resource, string? After, int Lot);
}
