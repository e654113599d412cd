using System.Text.RegularExpressions;
using FpspMm.Problems.Moulding;
using static FpspMm.UserText;

namespace FpspMm.Cli;

/// <summary>What the tool prints of an instance and of a result.</summary>
internal static partial class ResultSummary
{
    private const int MostRows = 10;
    private const int MostMachines = 12;
    private const int MostJobsPerLine = 14;

    public static void Print(MouldingResult result)
    {
        PrintInstance(result.Instance);
        Console.WriteLine($"Search: {result.Optimizer}, seed {result.Seed}, {Count(result.Evaluations, "evaluation")} in {result.Elapsed.TotalSeconds:0.0} s"
            + (result.StopReason == StopReason.Cancelled ? "; interrupted, so this is the best so far" : ""));
        if (ResultWords.NoSearch(result) is { } warning)
            Console.WriteLine(warning);
        Console.WriteLine();
        LimitSummary.Print(result.Recommended);
        if (ResultWords.HasDueDates(result.Instance))
        {
            LatenessSummary.Print(result.Recommended);
            Console.WriteLine();
        }
        PrintFront(result);
        PrintWeighting(result);
        PrintBounds(result);
        Console.WriteLine();
        PrintSchedule(result.Recommended);
        if (result.Instance.Clock is not null)
            Console.WriteLine($"It ends {Dates.Range(result.Instance, result.Recommended.Makespan)}.");
        var minimisesLateness = result.Objectives.Any(objective => objective is MouldingObjective.ExpectedTardiness or MouldingObjective.ExpectedLateJobs);
        if (!minimisesLateness && result.Recommended[MouldingObjective.ExpectedTardiness] > 0)
            Console.WriteLine("Some jobs may be late, and lateness was not minimised. For that, add --objectives expectedTardiness,expectedSetupTime.");
        WarnOfCalendars(result.Recommended);
    }

    public static void PrintInstance(MouldingInstance instance)
    {
        Console.WriteLine($"{Printable(instance.Name)}: {ResultWords.Size(instance)}");
        Console.WriteLine(instance.Clock is { } clock ? $"Times: {Words.Of(clock.Unit)} from {Dates.Moment(instance, 0)}" : "Times: in the instance's own unit");
        var own = instance.Machines.Concat<Resource>(instance.Moulds).Count(resource => resource.Maintenance is not null);
        Console.WriteLine($"Maintenance: machines {Describe(instance.MachineMaintenance)}; moulds {Describe(instance.MouldMaintenance)}"
            + (own > 0 ? $"; {own} with a policy of their own" : ""));
        if (instance.Pools.Count > 0)
            Console.WriteLine($"Pools: {Printable(Shorten(string.Join(", ", instance.Pools.Select(Describe)), 300))}");
        if (instance.Rules.Count > 0)
            Console.WriteLine($"Own rules: {string.Join(", ", instance.Rules.Select(rule => Quote(rule.Name) + (rule.IsLimit ? " (a limit)" : "")))}");
        if (FamiliesOfNoJob(instance) is [_, ..] unused)
            Console.WriteLine($"Families in changeovers that no job or machine has: {Shorten(string.Join(", ", unused.Select(Quote)), 300)}");
        if (instance.Changeovers.Count > 0 && FamiliesWithoutChangeover(instance) is [_, ..] families)
            Console.WriteLine($"Families that no changeover names: {Shorten(string.Join(", ", families.Select(Quote)), 300)}");
    }

    public static void PrintWritten(IEnumerable<string> outputs)
    {
        foreach (var output in outputs)
            Console.WriteLine($"Wrote {Printable(output)}");
    }

    public static string Title(MouldingObjective objective) => Capital().Replace($"{objective}", " $0").Trim().ToLowerInvariant();

    /// <summary>Late jobs are counted; all else is a length of time.</summary>
    public static string Value(MouldingInstance instance, MouldingObjective objective, double value) =>
        objective == MouldingObjective.ExpectedLateJobs ? $"{value:N2}" : Dates.Length(instance, value);

    private static void WarnOfCalendars(Schedule schedule)
    {
        foreach (var alike in CalendarEnd.PassedBy(schedule).GroupBy(end => end.Time).Take(MostRows))
        {
            var owners = alike.Select(end => (end.Machine ?? end.Mould ?? end.Pool) is { } id ? Quote(id) : "the plant");
            Console.Error.WriteLine($"warning: the closed times listed for {Shorten(string.Join(", ", owners), 300)} end at "
                + $"{Dates.Moment(schedule.Instance, alike.Key)}, and the plan may run past that, as if no more came. "
                + "List further ones, or let them repeat, as a sheet of Shifts does.");
        }
    }

    /// <summary>Such as a misspelt colour, or "any other" written out in JSON.</summary>
    private static string[] FamiliesOfNoJob(MouldingInstance instance) =>
    [
        .. instance.Changeovers.SelectMany(each => new[] { each.From, each.To })
            .Except([Changeover.AnyOther, .. instance.Jobs.Select(job => job.Family ?? ""), .. instance.Machines.Select(machine => machine.Family ?? "")]),
    ];

    /// <summary>A family needs no declaring, so a misspelt one is no fault, though it is seldom meant unless a changeover is for any other.</summary>
    private static string[] FamiliesWithoutChangeover(MouldingInstance instance) =>
        instance.Changeovers.Any(each => each.From.Length == 0 || each.To.Length == 0) ? [] : UnnamedFamilies(instance);

    private static string[] UnnamedFamilies(MouldingInstance instance) =>
    [
        .. instance.Jobs.Select(job => job.Family).Concat(instance.Machines.Select(machine => machine.Family)).OfType<string>()
            .Except(instance.Changeovers.SelectMany(each => new[] { each.From, each.To })),
    ];

    private static string Describe(Pool pool) => $"{pool.Id} {Number(pool.Capacity)}{(pool.Closed.Count > 0 ? " (with its own hours)" : "")}";

    private static string Describe(MaintenancePolicy policy) =>
        policy == MaintenancePolicy.Wong2012Machine || policy == MaintenancePolicy.Wong2012Mould ? "wong2012"
        : policy.Bands.Count == 0 ? "none"
        : Count(policy.Bands.Count, "band") + (policy.MaxAge is null ? "" : DescribeLimit(policy));

    private static string DescribeLimit(MaintenancePolicy policy) =>
        $", {(policy.IsStrict ? "never past" : "forced at")} age {policy.MaxAge:#,0.###}{(policy.AgeIn == AgeUnit.Shots ? " shots" : "")}";

    public static void PrintFront(MouldingResult result)
    {
        var (front, plant) = (result.Front, result.Instance);
        var rows = Math.Min(MostRows, front.Count);
        var recommended = front.TakeWhile(schedule => schedule != result.Recommended).Count();
        int[] shown = [.. Enumerable.Range(0, rows).Select(row => row * (front.Count - 1) / Math.Max(1, rows - 1)).Append(recommended).Distinct().Order()];
        Console.WriteLine($"Front: {Count(front.Count, "schedule")}{(shown.Length < front.Count ? $", of which {shown.Length} are shown" : "")}");

        string[] ownObjectives = [.. result.ObjectiveNames.Skip(result.Objectives.Count)];
        string[] header = ["#", .. result.Objectives.Select(objective => Title(objective)), .. ownObjectives, plant.Clock is null ? "makespan: best" : "end: best", "likely", "worst", ""];
        var body = shown.Select(i => (string[])
        [
            $"{i + 1}",
            .. result.Objectives.Select(objective => Value(plant, objective, front[i][objective])),
            .. ownObjectives.Select(name => RuleWords.Value(front[i][name])),
            Dates.Moment(plant, front[i].Makespan.Best), Dates.Moment(plant, front[i].Makespan.Likely), Dates.Moment(plant, front[i].Makespan.Worst),
            i == recommended ? "<- recommended" : "",
        ]);
        TextTable.Print([header, .. body], ..^1);
    }

    private static void PrintWeighting(MouldingResult result)
    {
        string[] titles = [.. result.Objectives.Where(each => each is MouldingObjective.ExpectedTardiness or MouldingObjective.ExpectedLateJobs).Select(Title)];
        var weighted = ResultWords.OrdersOf(result.Instance).Count(order => order.Due is not null && order.Weight != 1);
        if (titles.Length > 0 && weighted > 0)
            Console.WriteLine($"In the {string.Join(" and ", titles)}, each order counts by its lateness weight, which differs from 1 for {Count(weighted, "order")}.");
    }

    private static void PrintBounds(MouldingResult result)
    {
        foreach (var objective in ResultWords.Bounded(result))
        {
            var bound = result.Instance.LowerBoundOf(objective);
            var gap = ResultWords.Gap(result.Recommended[objective], bound);
            Console.WriteLine($"Lower bound on the {Title(objective)}: {Value(result.Instance, objective, bound)}. The recommended schedule {gap}.");
        }
    }

    private static void PrintSchedule(Schedule schedule)
    {
        var lots = schedule.Operations.Any(operation => operation.Pieces is not null) ? ", [2] a job's second lot" : "";
        Console.WriteLine($"Recommended schedule (| marks machine maintenance, * mould maintenance{lots}):");
        var marks = schedule.Maintenance.OrderByDescending(each => each.Kind).ToLookup(each => (each.After, each.Lot), each => each.Kind == ResourceKind.Mould ? "*" : " |");
        var first = schedule.Maintenance.Where(each => each is { Kind: ResourceKind.Machine, After: null }).ToLookup(each => each.Resource, _ => "|");
        string Entry(Operation each) => each.Job + (each.Pieces is null ? "" : $"[{each.Lot}]") + string.Concat(marks[(each.Job, each.Lot)]);
        var byMachine = schedule.Operations.ToLookup(operation => operation.Machine, Entry);
        var machines = schedule.Instance.Machines;
        TextTable.Print(machines.Take(MostMachines).Select(machine => (string[])[machine.Id, WorkList([.. first[machine.Id], .. byMachine[machine.Id]])]), ..0);
        if (machines.Count > MostMachines)
            Console.WriteLine($"  ... and {Count(machines.Count - MostMachines, "more machine")}");
    }

    private static string WorkList(string[] jobs) => jobs.Length == 0 ? "(nothing planned)"
        : string.Join(' ', jobs.Take(MostJobsPerLine)) + (jobs.Length > MostJobsPerLine ? $" ... and {jobs.Length - MostJobsPerLine} more" : "");

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capital();
}
