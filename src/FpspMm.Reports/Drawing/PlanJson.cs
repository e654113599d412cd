using System.Text;
using System.Text.Json;
using FpspMm.Problems.Moulding;

namespace FpspMm.Reports;

/// <summary>What the scripts of a page draw from. Jobs and resources go by number, machines before moulds, to keep large fronts small.</summary>
/// <remarks>The further orders of family moulds are numbered after the jobs.</remarks>
internal sealed class PlanJson(MouldingInstance plant, Utf8JsonWriter json)
{
    // Bounds the time for the risk of a whole front to about a second.
    private const int SimulatedOperations = 6_000_000;
    private const int NoMould = -1;

    private readonly Dictionary<string, int> _jobs = OrdersOf(plant).Select((order, i) => (order.Id, i)).ToDictionary();
    private readonly Dictionary<string, int> _machines = plant.Machines.Select((machine, i) => (machine.Id, i)).ToDictionary();
    private readonly Dictionary<string, int> _moulds = plant.Moulds.Select((mould, i) => (mould.Id, plant.Machines.Count + i)).ToDictionary();
    private readonly Dictionary<string, int> _pools = plant.Pools.Select((pool, i) => (pool.Id, i)).ToDictionary();

    public static string OfGantt(Schedule schedule, ResourceKind rows) => Write(schedule.Instance, (plan, json) =>
    {
        json.WriteString("rows", Words.Of(rows));
        var showsChain = ResultWords.MakespanMatters(schedule.Instance, schedule.Instance.Objectives);
        json.WriteStartObject("schedule");
        plan.WriteBars(schedule, showsChain ? schedule.Explain().CriticalChain : []);
        json.WriteEndObject();
    });

    public static string OfResult(MouldingResult result, int opened) => Write(result.Instance, (plan, json) =>
    {
        plan.WriteList("objectives", Labels.AxesOf(result), json.WriteStringValue);
        json.WriteNumber("recommended", result.Front.TakeWhile(schedule => schedule != result.Recommended).Count());
        json.WriteNumber("opened", opened);
        plan.WriteList("unavoidable", result.Instance.UnavoidablyLateJobs, late =>
            plan.WriteRow(ResultWords.Of(late.Reason), plan._jobs[late.Order], late.EarliestEnd.Likely));
        int Plays(Schedule schedule) => Math.Clamp(SimulatedOperations / (schedule == result.Front[opened] ? 4 : result.Front.Count) / schedule.Operations.Count, 100, 4000);
        plan.WriteList("schedules", result.Front.Zip(Labels.PointsOf(result)), each => plan.WriteSchedule(result, each.First, each.Second, Plays(each.First)));
    });

    private static string Write(MouldingInstance plant, Action<PlanJson, Utf8JsonWriter> writeRest)
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream))
        {
            var plan = new PlanJson(plant, json);
            json.WriteStartObject();
            plan.WritePlant();
            writeRest(plan, json);
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
    }

    private static double[] Cases(FuzzyNumber time) => [time.Best, time.Likely, time.Worst];

    private static double[] Numbers(TimeWindow window) => window.Every is { } every ? [window.From, window.To, every] : [window.From, window.To];

    private static IEnumerable<(string Id, double? Due)> OrdersOf(MouldingInstance plant) =>
        plant.Jobs.Select(job => (job.Id, job.Due)).Concat(plant.Jobs.SelectMany(job => job.Also, (_, order) => (order.Id, order.Due)));

    /// <summary>The first due date or deadline of any order that a job makes.</summary>
    private static double? LateFrom(Job job) => ResultWords.OrdersOf(job).SelectMany(order => new[] { order.Due, order.Deadline }).Min();

    private void WritePlant()
    {
        Resource[] resources = [.. plant.Machines, .. plant.Moulds];
        if (plant.Clock is { } clock)
        {
            json.WriteNumber("origin", (clock.Origin - DateTime.UnixEpoch).TotalMilliseconds);
            json.WriteNumber("unit", clock.DurationOf(1).TotalMilliseconds);
        }
        json.WriteNumber("machineCount", plant.Machines.Count);
        WriteList("resources", resources, resource => json.WriteStringValue(resource.Id));
        WriteList("jobs", OrdersOf(plant), order => json.WriteStringValue(order.Id));
        WriteList("dues", OrdersOf(plant), order => WriteNumbers(order.Due is { } due ? [due] : []));
        WriteList("lateFrom", plant.Jobs, job => WriteNumbers(LateFrom(job) is { } time ? [time] : []));
        WriteList("notes", plant.Jobs, job => json.WriteStringValue(JobNotes.Of(plant, job)));
        WriteList("pools", plant.Pools, pool => WriteRow(pool.Id, pool.Capacity));
        if (plant.History is { Now: > 0 and var now })
            json.WriteNumber("now", now);
        WriteList("running", plant.Running, lot => WriteNumbers(plant.History?.RunningOn(lot.Machine) is { } run ? [run.Start, run.Made] : []));
        var closed = new ClosedTime(plant);
        WriteList("closed", closed.ToAll, WriteWindow);
        WriteList("openedBySome", closed.OpenedBySome, WriteWindow);
        WriteList("keepsPlantHours", resources.Select(closed.KeepsPlantHours), json.WriteBooleanValue);
        WriteList("unavailable", resources.Select(closed.Of).Concat(plant.Pools.Select(pool => Overtime.Subtract(pool.Closed, pool.Open))), WriteWindows);
    }

    private void WriteWindows(IEnumerable<TimeWindow> windows)
    {
        json.WriteStartArray();
        foreach (var window in windows)
            WriteWindow(window);
        json.WriteEndArray();
    }

    /// <summary>Not rounded, since a period's error would add up.</summary>
    private void WriteWindow(TimeWindow window)
    {
        json.WriteStartArray();
        foreach (var number in Numbers(window))
            json.WriteNumberValue(number);
        json.WriteEndArray();
    }

    private void WriteSchedule(MouldingResult result, Schedule schedule, IReadOnlyList<double> objectives, int runs)
    {
        var (explanation, risk) = (schedule.Explain(), schedule.Simulate(new SimulationOptions { Runs = runs, Draws = DrawMode.PerMould }));
        json.WriteStartObject();
        WriteList("objectives", objectives, json.WriteNumberValue);
        var chain = ResultWords.MakespanMatters(plant, result.Objectives) ? explanation.CriticalChain : [];
        WriteBars(schedule, chain);
        WriteRules(schedule, explanation);
        if (ResultWords.HasDueDates(plant))
            json.WriteString("lateness", ResultWords.Lateness(plant, explanation.LateJobs));
        WriteList("gaps", ResultWords.Bounded(result), objective => WriteGap(schedule, objective));
        json.WriteNumber("plays", runs);
        WriteList("quantiles", [risk.MakespanQuantile(0.5), risk.MakespanQuantile(0.95)], json.WriteNumberValue);
        WriteList("chain", chain, link => WriteRow($"{link}", link.Start.Likely, link.End.Likely));
        WriteList("late", explanation.LateJobs, late =>
            WriteRow(CausesOf(late), _jobs[late.Order], late.End.Likely, risk.ChanceOfBeingLate[late.Order]));
        WriteList("loads", explanation.Loads.Take(plant.Machines.Count), load => WriteRow(load.Resource, load.Jobs, load.Production, load.Setup, load.Maintenance, load.Utilisation));
        WriteList("poolLoads", explanation.PoolLoads, load => WriteNumbers([load.Work, load.Utilisation, load.WaitWhileBusy, load.WaitWhileClosed]));
        json.WriteEndObject();
    }

    private string CausesOf(LateJob late) =>
        string.Join("; ", CauseWords.Longest(late.Causes).Select(cause => $"{cause.Text} ({Labels.Length(plant, cause.Time)})"));

    private void WriteRules(Schedule schedule, Explanation explanation)
    {
        var verdicts = RuleWords.Verdicts(schedule, explanation, time => Labels.Length(plant, time));
        WriteList("verdicts", verdicts, verdict => WriteRow(verdict.Text, verdict.IsBroken ? 1 : 0));
        WriteList("missed", explanation.MissedDeadlines, late => WriteTexts(
        [
            late.Order, Labels.Moment(plant, late.Due), Labels.Moment(plant, late.End.Likely), Labels.Moment(plant, late.End.Worst),
            CausesOf(late),
        ]));
        WriteList("rules", explanation.Rules.Select(RuleWords.Row), WriteTexts);
    }

    private void WriteGap(Schedule schedule, MouldingObjective objective)
    {
        var bound = plant.LowerBoundOf(objective);
        json.WriteStartArray();
        json.WriteStringValue(Labels.WithUnit(plant, objective));
        json.WriteNumberValue(Labels.Value(plant, objective, bound));
        json.WriteStringValue(ResultWords.Gap(schedule[objective], bound));
        json.WriteEndArray();
    }

    private void WriteBars(Schedule schedule, IReadOnlyList<ChainLink> chain)
    {
        var critical = chain.Select(link => (link.Kind, link.Job, link.Lot ?? 1)).ToHashSet();
        int OnChain(Operation each) =>
            critical.Contains((ChainLinkKind.Production, each.Job, each.Lot)) ? 1 : critical.Contains((ChainLinkKind.Setup, each.Job, each.Lot)) ? 2 : 0;
        WriteList("makespan", Cases(schedule.Makespan), json.WriteNumberValue);
        WriteList("operations", schedule.Operations, each => WriteOperation(each, OnChain(each)));
        WriteList("uses", schedule.PoolUses, use => WriteNumbers([_pools[use.Pool], use.Amount, .. Cases(use.Start), .. Cases(use.End)]));
        WriteList("maintenance", schedule.Maintenance, each => WriteNumbers([(each.Kind == ResourceKind.Machine ? _machines : _moulds)[each.Resource], .. Cases(each.Start), .. Cases(each.End)]));
    }

    /// <summary>The chain has 1 its production, or 2 its set-up alone. Pieces and the set-up's end are there only if they say something.</summary>
    private void WriteOperation(Operation each, int onChain)
    {
        double[] more = each.SetupEnd != each.Start ? [each.Pieces ?? 0, .. Cases(each.SetupEnd)] : each.Pieces is { } pieces ? [pieces] : [];
        var mould = each.Mould == Job.NoMould ? NoMould : _moulds[each.Mould];
        WriteNumbers(
            [_jobs[each.Job], _machines[each.Machine], mould, onChain, .. Cases(each.SetupStart), .. Cases(each.Start), .. Cases(each.End), .. more]);
    }

    private void WriteList<T>(string name, IEnumerable<T> items, Action<T> writeItem)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
            writeItem(item);
        json.WriteEndArray();
    }

    private void WriteTexts(string[] texts)
    {
        json.WriteStartArray();
        foreach (var text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }

    private void WriteNumbers(double[] numbers) => WriteRow(null, numbers);

    private void WriteRow(string? text, params double[] numbers)
    {
        json.WriteStartArray();
        if (text is not null)
            json.WriteStringValue(text);
        foreach (var number in numbers)
            json.WriteNumberValue(number is > -1 and < 1 ? Math.Round(number, 9) : Math.Round(number, 4));
        json.WriteEndArray();
    }
}
