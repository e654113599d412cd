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
        var objectives = InstanceReader.ReadObjectives(root.Required("objectives"));
        if (objectives is not null && (objectives.Length == 0 || objectives.Distinct().Count() < objectives.Length))
            root.Fault("objectives must name one or more objectives, each once.");
        var (optimizer, seed, evaluations) = (root["optimizer"]?.AsText(), root["seed"]?.AsWhole(), root["evaluations"]?.AsWhole());
        var (seconds, stopReason) = (root["seconds"]?.AsNumber(), root["stopReason"]?.AsText());
        var recommended = root["recommended"]?.AsWhole();
        var solutions = root.Required("solutions")?.AsList();
        if (objectives is null || solutions is null || faults.Count > 0)
            throw faults.ToException();

        var front = ReadFront(solutions, instance, objectives, faults);
        if (faults.Count > 0 && root.Peek("instance") is { } name && name != instance.Name)
            root.Fault($"the result is for the instance {Quote(name)}, not {Quote(instance.Name)}. Check that they belong together.");
        else if (faults.Count > 0)
            root.Fault("if the instance or its maintenance has changed since it was solved, use it as it was, or solve again.");
        faults.ThrowIfAny();
        CheckDominance(front, objectives, faults);
        if (front.Count == 0)
            root.Fault("solutions is empty. A result holds at least one.");
        else if (recommended < 0 || recommended >= front.Count)
            root.Fault($"recommended is {Number(recommended ?? 0)}. Give a solution's index, from 0 to {front.Count - 1}.");
        faults.ThrowIfAny();
        return new MouldingResult(instance, objectives, front, (int?)recommended)
        {
            Optimizer = optimizer,
            Seed = seed,
            Evaluations = evaluations ?? 0,
            Elapsed = TimeSpan.FromSeconds(Math.Clamp(seconds ?? 0, 0, MostSeconds)),
            StopReason = Enum.TryParse(stopReason, ignoreCase: true, out StopReason reason) && Enum.IsDefined(reason) ? reason : StopReason.None,
        };
    }

    private static List<Schedule> ReadFront(IEnumerable<JsonValue> solutions, MouldingInstance instance, MouldingObjective[] objectives, Faults faults)
    {
        var (front, number) = (new List<Schedule>(), 0);
        foreach (var solution in solutions)
        {
            faults.Scope = $"solution {++number}: ";
            if ((solution with { Name = "it" }).AsObject("") is { } fields && ReadSchedule(fields, instance, objectives, faults) is { } schedule)
                front.Add(schedule);
        }
        faults.Scope = "";
        return front;
    }

    private static Schedule? ReadSchedule(JsonFields fields, MouldingInstance instance, MouldingObjective[] objectives, Faults faults)
    {
        var faultsBefore = faults.Count;
        Operation[] operations = [.. fields.Required("operations")?.AsObjects("operation", "job").Select(ReadOperation) ?? []];
        Maintenance[] maintenance = [.. fields.Required("maintenance")?.AsObjects("maintenance", "").Select(ReadMaintenance) ?? []];
        var makespan = fields.Required("makespan")?.AsTime() ?? 0;
        double[] stated = [.. fields.Required("objectives")?.AsList()?.Select(value => value.AsNumber() ?? 0) ?? []];
        if (faults.Count > faultsBefore || ScheduleCheck.Replay(instance.Shop, operations, maintenance, faults) is not { } steps)
            return null;

        var schedule = new Schedule(instance, steps);
        var totals = schedule.Totals;
        ScheduleCheck.Compare("", "the makespan", makespan, totals.Makespan, faults);
        var actual = Array.ConvertAll(objectives, objective => totals[objective]);
        if (stated.Length != actual.Length || !stated.Zip(actual, ScheduleCheck.Agree).All(agrees => agrees))
            fields.Fault($"the objectives are stated as {Shorten(Numbers(stated))}, but are {Numbers(actual)}.");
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

    private static void CheckDominance(List<Schedule> front, MouldingObjective[] objectives, Faults faults)
    {
        var points = front.Select(schedule => schedule.Totals).Select(totals => Array.ConvertAll(objectives, objective => totals[objective]));
        foreach (var index in Enumerable.Range(0, front.Count).Except(Pareto.Front(points)))
            faults.Add($"solution {index + 1}", "another solution dominates it, or has the same objectives. Remove it.");
    }
}
