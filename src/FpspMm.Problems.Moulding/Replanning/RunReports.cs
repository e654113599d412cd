using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Matches the runs of the news to the lots of the schedule. Lots that were already running go on unless it says otherwise.</summary>
internal sealed class RunReports
{
    private readonly Shop _shop;
    private readonly Shop _orders;
    private readonly Faults _faults;
    private readonly ILookup<string, JobEvent> _lotsOf;
    private readonly Dictionary<JobEvent, List<RunReport>> _ofLot = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<JobEvent> _notBegun = new(ReferenceEqualityComparer.Instance);
    private readonly List<RunReport> _ofNewJobs = [];

    /// <param name="schedule">What the news is about.</param>
    /// <param name="history">The history, with the orders of the news but not yet its runs.</param>
    /// <param name="news">The news.</param>
    /// <param name="faults">Takes what cannot be matched.</param>
    public RunReports(Schedule schedule, PlantHistory history, News news, Faults faults)
    {
        _shop = schedule.Instance.Shop;
        _orders = history.Plant.Shop;
        _faults = faults;
        Lots = [.. schedule.Timetable.Events.OfType<JobEvent>()];
        _lotsOf = Lots.ToLookup(JobOf);
        foreach (var job in news.Stopped.OrderBy(job => job.Start))
        {
            var entry = new Entry(job.Job, job.Lot, job.Machine, job.Mould, job.Start ?? News.PlannedTime);
            Add(RunState.Stopped, entry with { End = job.End ?? News.PlannedTime, Made = job.Made });
        }
        foreach (var job in news.Finished)
            Add(RunState.Finished, new Entry(job.Job, job.Lot, job.Machine, job.Mould, job.Start) { End = job.End, Made = job.Made });
        foreach (var job in news.Running)
            Add(RunState.Running, new Entry(job.Job, job.Lot, job.Machine, job.Mould, job.Start) { ExpectedEnd = job.End, Made = job.Made });
        foreach (var lot in news.NotBegun)
            AddNotBegun(lot);
        foreach (var lot in Lots.Take(_shop.Running.Count))
            GoOn(lot, history, news.AsPlanned);
    }

    /// <summary>Every lot of the schedule, begun or not, in dispatch order.</summary>
    public JobEvent[] Lots { get; }

    /// <summary>In the order of their lots.</summary>
    public IEnumerable<RunReport> All => Lots.SelectMany(Of).Concat(_ofNewJobs);

    public static string WordFor(RunState state) => state switch
    {
        RunState.Stopped => "stopped",
        RunState.Finished => "finished",
        _ => "running",
    };

    public string JobOf(JobEvent lot) => _shop.Plant.Jobs[lot.Step.Job].Id;

    /// <summary>The runs that were stopped, and then the one that is finished or running, if there is one.</summary>
    public IReadOnlyList<RunReport> Of(JobEvent lot) => _ofLot.GetValueOrDefault(lot) ?? [];

    /// <summary>Null if the lot, or the rest of a stopped one, has not begun.</summary>
    public RunReport? LatestOf(JobEvent lot) => Of(lot) is [.., { State: not RunState.Stopped } last] ? last : null;

    public bool IsSaidNotToHaveBegun(JobEvent lot) => _notBegun.Contains(lot);

    /// <summary>A report of a lot as it was planned, with no times yet.</summary>
    public RunReport Draft(JobEvent lot, RunState state) =>
        new(state, JobOf(lot), _shop.ResourceIds[lot.Step.Machine], _shop.ResourceIds[lot.Step.Mould]) { Lot = lot };

    /// <summary>Takes it as all that there is to say of its lot.</summary>
    public void Assume(JobEvent lot, RunReport report) => _ofLot[lot] = [report];

    /// <summary>Whether a lot was running when the schedule was made, and the news says nothing of it.</summary>
    public HashSet<JobEvent> Unmentioned { get; } = new(ReferenceEqualityComparer.Instance);

    private void Add(RunState state, Entry entry)
    {
        if (!_lotsOf.Contains(entry.Job) && _orders.JobIndex.TryGetValue(entry.Job, out var order))
        {
            AddOfNewJob(state, entry, order);
            return;
        }
        if (Find(entry.Job, entry.Lot, WordFor(state)) is not { } lot)
            return;
        var planned = Draft(lot, state);
        var report = Complete(state, entry, lot, entry.Machine ?? planned.Machine, entry.Mould ?? planned.Mould);
        if (LatestOf(lot) is { } other)
            _faults.Add($"job {report.Name}", $"it is {WordFor(other.State)} and also {WordFor(state)}. Keep one.");
        else
            _ofLot[lot] = [.. Of(lot), report];
    }

    private void AddOfNewJob(RunState state, Entry entry, int order)
    {
        var machine = entry.Machine ?? (_orders.MachinesOf[order] is [var only] ? _orders.ResourceIds[only] : null);
        if (machine is null || double.IsNaN(entry.Start))
        {
            _faults.Add($"job {Quote(entry.Job)}", $"it is {WordFor(state)}, but the schedule does not have it. "
                + "If it was finished before, leave it out; else give its machine and its start.");
            return;
        }
        var fitting = Array.Find(_orders.ToolingsOf[order], tooling => tooling.Fits(_orders.MachineIndex.GetValueOrDefault(machine)));
        var mould = entry.Mould ?? _orders.ResourceIds[(fitting ?? _orders.ToolingsOf[order][0]).Mould];
        _ofNewJobs.Add(Complete(state, entry, lot: null, machine, mould));
    }

    private RunReport Complete(RunState state, Entry entry, JobEvent? lot, string machine, string mould)
    {
        var report = new RunReport(state, entry.Job, machine, mould) { Lot = lot, Start = entry.Start, ExpectedEnd = entry.ExpectedEnd, Made = entry.Made };
        if (state != RunState.Running)
            report.End = entry.End;
        if (!_orders.MachineIndex.ContainsKey(machine))
            _faults.AddUnknown($"job {report.Name}", $"the machine {Quote(machine)} is unknown.", machine, _orders.MachineIndex.Keys);
        if (report.HasMould && !_orders.MouldIndex.ContainsKey(mould))
            _faults.AddUnknown($"job {report.Name}", $"the mould {Quote(mould)} is unknown.", mould, _orders.MouldIndex.Keys);
        CheckUseOfMould(report);
        return report;
    }

    /// <summary>A run may stray to any machine or mould, but cannot change whether its job needs one.</summary>
    private void CheckUseOfMould(RunReport report)
    {
        var place = $"job {report.Name}";
        if (report.HasMould && _orders.MachineIndex.TryGetValue(report.Machine, out var machine) && !_orders.Plant.Machines[machine].TakesMoulds)
            _faults.Add(place, $"it is {WordFor(report.State)} with {Quote(report.Mould)} on {Quote(report.Machine)}, which takes no moulds. Correct the machine.");

        // One that has ended may be of an order that this news replaces.
        var shop = report.State == RunState.Running || report.Lot is null ? _orders : _shop;
        if (shop.JobIndex.TryGetValue(report.Job, out var job) && shop.Plant.Jobs[job].HasMould != report.HasMould)
        {
            _faults.Add(place, report.HasMould
                ? $"it is {WordFor(report.State)} with {Quote(report.Mould)}, but needs no mould. Leave that out."
                : $"it is {WordFor(report.State)} without a mould, but needs one. Name it.");
        }
    }

    private void AddNotBegun(LotId id)
    {
        if (Find(id.Job, id.Lot, "not begun") is not { } lot)
            return;
        _notBegun.Add(lot);
        if (Of(lot) is [var report, ..])
            _faults.Add($"job {report.Name}", $"it is {WordFor(report.State)} and also not begun. Keep one.");
    }

    private JobEvent? Find(string job, int? number, string state)
    {
        var place = $"job {Quote(job)}";
        var count = _lotsOf[job].Count();
        if (count == 0)
            _faults.AddUnknown(place, $"it is {state}, but the schedule has no such job.", job, _shop.JobIndex.Keys);
        else if (number is null && count > 1)
            _faults.Add(place, $"it is {state}, but the schedule makes it in {count} lots. List each that has begun, with its lot from 1 to {count}.");
        else if (number < 1 || number > count)
            _faults.Add(place, $"its lot {number} is {state}, but the schedule makes it in {Count(count, "lot")}. Correct the number.");
        else
            return _lotsOf[job].ElementAt((number ?? 1) - 1);
        return null;
    }

    private void GoOn(JobEvent lot, PlantHistory history, bool isAsPlanned)
    {
        var planned = Draft(lot, RunState.Running);
        var earlier = history.RunningOn(planned.Machine);
        if (_notBegun.Contains(lot))
        {
            if (earlier?.Made > 0)
                _faults.Add($"job {planned.Name}", $"it has not begun, but had made {Count(earlier.Made, "piece")}. List it as stopped.");
            return;
        }
        if (Of(lot) is not [var report, ..])
        {
            Assume(lot, report = planned);
            CheckUseOfMould(planned);
            if (isAsPlanned)
                Unmentioned.Add(lot);
        }
        report.Earlier = earlier;

        // The schedule has only what was left at the last count, or has moved the lot to meet a given end, and its start is no news.
        var timedStart = lot.Period.Start.Likely;
        var isRetimed = earlier?.CountedAt is not null || earlier is { RestLength: not null, SetupStart: null };
        if (double.IsNaN(report.Start) && earlier?.SetupStart is { } setupStart)
        {
            report.SetupStart = setupStart;
            report.Start = timedStart;
        }
        else if (double.IsNaN(report.Start) || (isRetimed && ScheduleCheck.Agree(report.Start, timedStart)))
        {
            report.Start = earlier?.Start ?? timedStart;
        }
    }

    private sealed record Entry(string Job, int? Lot, string? Machine, string? Mould, double Start)
    {
        public double End { get; init; }

        public FuzzyNumber? ExpectedEnd { get; init; }

        public long? Made { get; init; }
    }
}
