using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Reads the result format and replays every schedule. Other tools may add fields, so unknown ones are passed over.</summary>
internal static class ResultReader
{
    public const string Format = "fpspmm-result";
    public const int Version = 3;

    private const double MostSeconds = 1e10;

    public static MouldingResult Read(ReadOnlyMemory<byte> bytes, string subject, MouldingInstance instance)
    {
        using var document = JsonText.Parse(bytes, subject);
        var faults = new Faults(subject);
        var root = JsonFields.Root(document, Format, Version, faults);
        var goals = StatedGoals.Read(root);
        var (optimizer, seed, evaluations) = (root["optimizer"]?.AsText(), root["seed"]?.AsWhole(), root["evaluations"]?.AsWhole());
        var (seconds, stopReason) = (root["seconds"]?.AsNumber(), root["stopReason"]?.AsText());
        var recommended = root["recommended"]?.AsWhole();
        var solutions = root.Required("solutions")?.AsList();
        if (goals is null || solutions is null || faults.Count > 0)
            throw faults.ToException();

        instance = goals.AddRulesTo(instance);
        SolvedPlant.CheckRows(root, instance);
        var front = ReadFront(solutions, instance, goals, faults);
        if (faults.Count > 0 && root.Peek("instance") is { } name && name != instance.Name)
            root.Fault($"the result is for the instance {Quote(name)}, not {Quote(instance.Name)}. Check that they belong together.");
        else if (faults.Count > 0)
            root.Fault("if the instance or its maintenance has changed since it was solved, use it as it was, or solve again.");
        faults.ThrowIfAny();
        CheckDominance(front, goals, faults);
        if (front.Count == 0)
            root.Fault("solutions is empty. A result holds at least one.");
        else if (recommended < 0 || recommended >= front.Count)
            root.Fault($"recommended is {Number(recommended ?? 0)}. Give a solution's index, from 0 to {front.Count - 1}.");
        faults.ThrowIfAny();
        return new MouldingResult(instance, goals.Objectives, front, (int?)recommended)
        {
            Optimizer = optimizer,
            Seed = seed,
            Evaluations = evaluations ?? 0,
            Elapsed = TimeSpan.FromSeconds(Math.Clamp(seconds ?? 0, 0, MostSeconds)),
            StopReason = Enum.TryParse(stopReason, ignoreCase: true, out StopReason reason) && Enum.IsDefined(reason) ? reason : StopReason.None,
        };
    }

    private static List<Schedule> ReadFront(IEnumerable<JsonValue> solutions, MouldingInstance instance, StatedGoals goals, Faults faults)
    {
        var (front, number) = (new List<Schedule>(), 0);
        foreach (var solution in solutions)
        {
            faults.Scope = $"solution {++number}: ";
            if ((solution with { Name = "it" }).AsObject("") is { } fields && ReadSchedule(fields, instance, goals, faults) is { } schedule)
                front.Add(schedule);
        }
        faults.Scope = "";
        return front;
    }

    private static Schedule? ReadSchedule(JsonFields fields, MouldingInstance instance, StatedGoals goals, Faults faults)
    {
        var faultsBefore = faults.Count;
        Operation[] operations = [.. fields.Required("operations")?.AsObjects("operation", "job").Select(ReadOperation) ?? []];
        Maintenance[] maintenance = [.. fields.Required("maintenance")?.AsObjects("maintenance", "").Select(ReadMaintenance) ?? []];
        var makespan = fields.Required("makespan")?.AsTime() ?? 0;
        var checkedSchedule = goals.ReadValues(fields);
        if (faults.Count > faultsBefore || ScheduleCheck.Replay(instance.Shop, operations, maintenance, faults) is not { } steps)
            return null;

        var schedule = checkedSchedule(instance, steps);
        ScheduleCheck.Compare("", "the makespan", makespan, schedule.Makespan, faults);
        return schedule;
    }

    public static Operation ReadOperation(JsonFields fields) => new(
        fields.Required("job")?.AsId() ?? "",
        fields.Required("machine")?.AsId() ?? "",
        fields["mould"]?.AsId() ?? Job.NoMould,
        fields.Required("start")?.AsTime() ?? 0,
        fields.Required("end")?.AsTime() ?? 0)
    {
        Pieces = fields["pieces"]?.AsWhole(),
    };

    public static Maintenance ReadMaintenance(JsonFields fields)
    {
        var (kind, id) = fields.Resource();
        return new Maintenance(
            kind,
            id,
            fields["after"]?.AsId(),
            fields.Required("start")?.AsTime() ?? 0,
            fields.Required("end")?.AsTime() ?? 0)
        {
            Lot = fields["lot"]?.AsCount() ?? 1,
        };
    }

    private static void CheckDominance(List<Schedule> front, StatedGoals goals, Faults faults)
    {
        var leastOverrun = front.Select(schedule => schedule.Overrun).DefaultIfEmpty().Min();
        foreach (var index in Enumerable.Range(0, front.Count).Where(index => !ScheduleCheck.Agree(front[index].Overrun, leastOverrun)))
            faults.Add($"solution {index + 1}", "another solution passes the deadlines by less. Remove it.");
        var points = front.Select(goals.CostsOf);
        foreach (var index in Enumerable.Range(0, front.Count).Except(Pareto.Front(points)))
            faults.Add($"solution {index + 1}", "another solution dominates it, or has the same objectives. Remove it.");
    }
}
