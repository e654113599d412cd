using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// The plant that a result was solved for. The result holds it where a later description of the plant cannot stand in for it: if ids
/// depend on rows, or quantities are open ones.
/// </summary>
internal static class SolvedPlant
{
    private const string Field = "solvedPlant";

    public static void Write(RowWriter file, MouldingInstance plant)
    {
        if (plant.History is not null || !(plant.HasOpenQuantities || OrderNumbers.DependOnRows(plant.Jobs)))
            return;
        file.Json.WriteStartObject(Field);
        InstanceWriter.WriteParts(file, plant);
        file.Json.WriteEndObject();
    }

    /// <summary>Null if the result has none.</summary>
    public static MouldingInstance? Read(JsonFields root)
    {
        if (root[Field] is not { } value)
            return null;
        var faults = value.Faults;
        var fields = value.AsObject("") ?? throw faults.ToException();
        faults.Scope = $"{Field}: ";
        var plant = InstanceReader.ReadParts(fields, isVersion1: false, defaultName: null).Build(faults);
        faults.Scope = "";
        return plant;
    }

    /// <summary>Call-offs of one size may change places without a change in any time.</summary>
    public static void CheckRows(JsonFields root, MouldingInstance plant)
    {
        if (Read(root) is not { } solved)
            return;
        var ids = OrderRow.Apart(solved.Jobs).ToLookup(OrderContent.Of, order => order.Id);
        bool HasMoved(Job order) => ids[OrderContent.Of(order)] is var known && known.Any() && !known.Contains(order.Id);
        if (OrderRow.Apart(plant.Jobs).FirstOrDefault(HasMoved) is { } moved)
            root.Fault($"the order that is now {Quote(moved.Id)} was {Quote(ids[OrderContent.Of(moved)].First())} when this was solved.");
    }

    /// <summary>A result without its plant shows only by its number and length of jobs whether their rows have moved.</summary>
    public static void CheckIsNotNeeded(JsonFields root, MouldingInstance plant, Operation[] operations)
    {
        const string Mend = "Write it as a workbook with the plant as it was (report OLD RESULT --output plan.xlsx), and replan from that.";
        if (plant.HasOpenQuantities)
        {
            root.Fault($"the plant has open quantities, and the result does not say what they were. {Mend}");
            return;
        }
        var lots = operations.ToLookup(lot => lot.Job);
        var rows = plant.Jobs.ToLookup(job => OrderNumbers.Of(job.Id));
        foreach (var ids in lots.Select(job => job.Key).GroupBy(OrderNumbers.Of).Where(ids => rows.Contains(ids.Key)))
        {
            bool HasMoved(Job job) => !Fits(plant.Shop, job, lots[job.Id]) && ids.Any(id => id != job.Id && Fits(plant.Shop, job, lots[id]));
            if (ids.Count() != rows[ids.Key].Count() || rows[ids.Key].Any(HasMoved))
                root.Fault($"rows of the order {Quote(ids.Key)} were deleted, added or sorted, and the result does not say which was which. {Mend}");
        }
    }

    private static bool Fits(Shop shop, Job job, IEnumerable<Operation> lots)
    {
        if (lots.ToArray() is not [{ Pieces: null } lot])
            return lots.Sum(each => each.Pieces) == job.Batch;
        if (!shop.MachineIndex.TryGetValue(lot.Machine, out var machine) || shop.MouldOn(machine, lot.Mould) is not { } mould)
            return false;
        var step = new Step(shop.JobIndex[job.Id], machine, mould);
        if (!shop.Allows(step))
            return false;
        var duration = shop.ToolingOf(step).DurationOf(step);
        var calendar = shop.Calendars.Of(machine, mould, shop.ToolingOf(step).RunNeeds.For(duration));
        return ScheduleCheck.Agree(calendar.OpenTime(lot.Start.Likely, lot.End.Likely), duration.Likely);
    }
}
