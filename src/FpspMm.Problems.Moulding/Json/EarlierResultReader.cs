using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Takes the decisions of one schedule from a result whose instance has changed since, and leaves its times aside.</summary>
internal static class EarlierResultReader
{
    public static Schedule Read(ReadOnlyMemory<byte> bytes, string subject, MouldingInstance instance, int? index)
    {
        using var document = JsonText.Parse(bytes, subject);
        var faults = new Faults(subject);
        var root = JsonFields.Root(document, ResultReader.Format, ResultReader.Version, faults);
        var goals = StatedGoals.Read(root);
        var solution = Choose(root, index ?? root["recommended"]?.AsCount() ?? 0);
        Operation[] operations = [.. solution?.Required("operations")?.AsObjects("operation", "job").Select(ResultReader.ReadOperation) ?? []];
        Maintenance[] maintenance = [.. solution?.Required("maintenance")?.AsObjects("maintenance", "").Select(ResultReader.ReadMaintenance) ?? []];
        faults.ThrowIfAny();

        instance = goals?.AddRulesTo(instance) ?? instance;
        var solved = SolvedPlant.Read(root);
        if (solved is not null)
            instance = solved.WithRules([.. instance.Rules]);
        else if (root["replannedAt"] is null)
            SolvedPlant.CheckIsNotNeeded(root, instance, operations);
        var jobs = operations.Select(each => each.Job).ToHashSet();
        Job[] shared = [.. instance.Jobs.Where(job => jobs.Contains(job.Id))];
        var orders = shared.SelectMany(job => job.Orders).Select(order => order.Id).ToHashSet();
        var parts = instance.ToBuilder(instance.Machines, instance.Moulds, shared.Select(job => job.FollowingOnly(orders.Contains)));
        parts.Objectives = goals?.Objectives ?? parts.Objectives;
        if (root["replannedAt"] is not null)
            root.Fault("it is the result of a replan, and the instance does not say what was finished. Give the remaining problem that was written beside it.");
        else if (parts.Jobs.Count == 0 || 2 * parts.Jobs.Count < jobs.Count)
            root.Fault($"the instance {Quote(instance.Name)} has only {parts.Jobs.Count} of its {Count(jobs.Count, "job")}. Check that they belong together.");
        var earlier = parts.Build(faults);
        var known = DecisionsOf(operations, maintenance).Where(decision => earlier.Shop.JobIndex.ContainsKey(decision.Job));
        return earlier.NearestSchedule([.. known.Select(decision => Decisions.Allowed(earlier.Shop, decision))]);
    }

    private static JsonFields? Choose(JsonFields root, int index)
    {
        JsonValue[] solutions = [.. root.Required("solutions")?.AsList() ?? []];
        if (index >= 0 && index < solutions.Length)
            return solutions[index].AsObject($"solution {index + 1}");
        root.Fault($"it has no solution number {index + 1L}, but {solutions.Length} in all. Choose one of those.");
        return null;
    }

    private static IEnumerable<Decision> DecisionsOf(Operation[] operations, Maintenance[] maintenance)
    {
        var maintained = maintenance.Select(each => (each.Kind, each.Resource, each.After, each.Lot)).ToHashSet();
        var lots = new Dictionary<string, int>();
        foreach (var each in operations)
        {
            var lot = lots[each.Job] = lots.GetValueOrDefault(each.Job) + 1;
            yield return new Decision(each.Job, each.Machine)
            {
                Mould = each.Mould,
                Pieces = each.Pieces,
                MaintainMachine = maintained.Contains((ResourceKind.Machine, each.Machine, each.Job, lot)),
                MaintainMould = maintained.Contains((ResourceKind.Mould, each.Mould, each.Job, lot)),
                MaintainMachineFirst = maintained.Contains((ResourceKind.Machine, each.Machine, null, 1)),
                MaintainMouldFirst = maintained.Contains((ResourceKind.Mould, each.Mould, null, 1)),
            };
        }
    }
}
