using System.Text;
using System.Text.Json;
using FpspMm.Problems.Moulding;

namespace FpspMm.Reports;

/// <summary>What gantt.js and page.js draw from. Jobs and resources go by number, machines before moulds, to keep large fronts small.</summary>
internal sealed class PlanJson(MouldingInstance plant, Utf8JsonWriter json)
{
    // Bounds the time for the risk of a whole front to about a second.
    private const int SimulatedJobs = 6_000_000;

    private readonly Dictionary<string, int> _jobs = plant.Jobs.Select((job, i) => (job.Id, i)).ToDictionary();
    private readonly Dictionary<string, int> _machines = plant.Machines.Select((machine, i) => (machine.Id, i)).ToDictionary();
    private readonly Dictionary<string, int> _moulds = plant.Moulds.Select((mould, i) => (mould.Id, plant.Machines.Count + i)).ToDictionary();

    public static string OfGantt(Schedule schedule, ResourceKind rows) => Write(schedule.Instance, (plan, json) =>
    {
        json.WriteString("rows", Words.Of(rows));
        json.WriteStartObject("schedule");
        plan.WriteBars(schedule, schedule.Explain());
        json.WriteEndObject();
    });

    public static string OfResult(MouldingResult result, int opened) => Write(result.Instance, (plan, json) =>
    {
        plan.WriteList("objectives", result.Objectives, objective => json.WriteStringValue(Labels.WithUnit(result.Instance, objective)));
        json.WriteNumber("recommended", result.Front.TakeWhile(schedule => schedule != result.Recommended).Count());
        json.WriteNumber("opened", opened);
        json.WriteBoolean("minimisesMakespan", result.Objectives.Contains(MouldingObjective.ExpectedMakespan));
        json.WriteNumber("bound", result.Instance.MakespanLowerBound);
        int Plays(Schedule schedule) => Math.Clamp(SimulatedJobs / (schedule == result.Front[opened] ? 4 : result.Front.Count) / result.Instance.Jobs.Count, 100, 4000);
        plan.WriteList("schedules", result.Front.Zip(Labels.PointsOf(result)), each => plan.WriteSchedule(each.First, each.Second, Plays(each.First)));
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
        WriteList("jobs", plant.Jobs, job => json.WriteStringValue(job.Id));
        WriteList("dues", plant.Jobs, job => WriteNumbers(job.Due is { } due ? [due] : []));
        WriteList("closed", plant.Closed, window => WriteNumbers([window.From, window.To]));
        WriteList("unavailable", resources.SelectMany((resource, i) => resource.Closed.Append(new(0, resource.AvailableFrom.Likely)).Select(window => new[] { i, window.From, window.To })), WriteNumbers);
    }

    private void WriteSchedule(Schedule schedule, IReadOnlyList<double> objectives, int runs)
    {
        var (explanation, risk) = (schedule.Explain(), schedule.Simulate(new SimulationOptions { Runs = runs, Draws = DrawMode.PerMould }));
        json.WriteStartObject();
        WriteList("objectives", objectives, json.WriteNumberValue);
        WriteBars(schedule, explanation);
        json.WriteNumber("plays", runs);
        WriteList("quantiles", [risk.MakespanQuantile(0.5), risk.MakespanQuantile(0.95)], json.WriteNumberValue);
        WriteList("chain", explanation.CriticalChain, link => WriteRow($"{link}", link.Start.Likely, link.End.Likely));
        WriteList("late", explanation.LateJobs, late =>
            WriteRow(late.WaitedFor?.ToString() ?? "nothing", _jobs[late.Operation.Job], late.Operation.End.Likely, risk.ChanceOfBeingLate[late.Operation.Job]));
        WriteList("loads", explanation.Loads.Take(plant.Machines.Count), load => WriteRow(load.Resource, load.Jobs, load.Production, load.Setup, load.Maintenance, load.Utilisation));
        json.WriteEndObject();
    }

    private void WriteBars(Schedule schedule, Explanation explanation)
    {
        var critical = explanation.CriticalChain.Where(link => link.Kind == ChainLinkKind.Production).Select(link => link.Job).ToHashSet();
        WriteList("makespan", Cases(schedule.Makespan), json.WriteNumberValue);
        WriteList("operations", schedule.Operations, each => WriteNumbers(
            [_jobs[each.Job], _machines[each.Machine], _moulds[each.Mould], critical.Contains(each.Job) ? 1 : 0, .. Cases(each.SetupStart), .. Cases(each.Start), .. Cases(each.End)]));
        WriteList("maintenance", schedule.Maintenance, each => WriteNumbers([(each.Kind == ResourceKind.Machine ? _machines : _moulds)[each.Resource], .. Cases(each.Start), .. Cases(each.End)]));
    }

    private void WriteList<T>(string name, IEnumerable<T> items, Action<T> writeItem)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
            writeItem(item);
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
