namespace FpspMm.Problems.Moulding;

/// <summary>
/// Takes from the schedule's likely case what the news leaves out: the missing times of its runs, and if all else went as planned, whole
/// runs. Whatever follows an exception on its machine or mould, or as a later step, is put off by it, and so is what then waits for a pool.
/// </summary>
internal sealed class PlannedTimes
{
    private readonly Schedule _schedule;
    private readonly Shop _shop;
    private readonly News _news;
    private readonly RunReports _reports;
    private readonly Faults _faults;
    private readonly Calendars _calendars;
    private readonly HashSet<string> _cancelled;

    // When each resource is through with its planned work so far; infinite behind work that has not ended.
    private readonly double[] _free;

    // The same for each job's lots.
    private readonly double[] _jobEnds;

    // When the pools' shares are free of the work that is taken to have gone as planned.
    private readonly FuzzyNumber[] _shares;

    // The runs whose start is a fact, by machine and by mould.
    private readonly ILookup<(ResourceKind, string), RunReport> _facts;

    public PlannedTimes(Schedule schedule, News news, RunReports reports, Faults faults)
    {
        _schedule = schedule;
        _shop = schedule.Instance.Shop;
        _news = news;
        _reports = reports;
        _faults = faults;
        _calendars = new Calendars(_shop.Plant, [.. _shop.Resources.Select(each => Outages.Close(each, news.Down, news.Now))], _shop.MachineCount);
        _cancelled = [.. news.Cancelled];
        _free = new double[_shop.ResourceCount];
        _jobEnds = new double[_shop.JobCount];
        _shares = [.. _shop.Pools.AtStart];
        _facts = reports.All.Where(report => !double.IsNaN(report.Start) && !(report.Lot is { } lot && reports.Unmentioned.Contains(lot)))
            .SelectMany(report => new[] { (ResourceKind.Machine, report.Machine), (ResourceKind.Mould, report.Mould) }, (report, key) => (report, key))
            .Where(each => each.key != (ResourceKind.Mould, Job.NoMould))
            .ToLookup(each => each.key, each => each.report);
    }

    public void FillIn()
    {
        foreach (var report in _reports.All.Where(report => double.IsNaN(report.End) && !double.IsNaN(report.Start)))
            report.End = EndOf(report);
        var skipped = _news.Skipped.ToHashSet();
        foreach (var each in _schedule.Timetable.Events)
        {
            if (each is JobEvent lot)
                Play(lot);
            else if (each is MaintenanceEvent maintenance && !skipped.Contains(SkippedMaintenance.Naming(Timetable.Describe(_shop, maintenance))))
                Play(maintenance);
        }

        // What runs now came after all that has ended on its machine and mould, in whatever order they were planned.
        foreach (var report in _reports.All.Where(report => report.State == RunState.Running && double.IsNaN(report.Start)))
        {
            var ends = _reports.All.Where(other => other.State != RunState.Running && other.SharesResourceWith(report)).Select(other => other.End);
            var handover = report.Lot is { } lot ? FiniteOrZero(HandoverTo(lot)) : 0;
            var start = ends.Append(report.Lot?.Period.Start.Likely ?? 0).Append(handover).Max();
            report.Start = Math.Min(_news.Now, start);
            if (report.Made > 0)
                CheckHadTime(report, start);
        }
    }

    /// <summary>Pieces that were made in no time are more likely a slip than an early start.</summary>
    private void CheckHadTime(RunReport report, double start)
    {
        if (report.Lot is { } lot && lot.Period.End.Likely > lot.Period.Start.Likely && start >= double.MinNumber(report.End, _news.Now))
        {
            _faults.Add($"job {report.Name}", $"it is {RunReports.WordFor(report.State)} with pieces made, but was not to start until "
                + $"{Moments.Text(_shop, start)}. Give its real start, or check that it is the right job.");
        }
    }

    private void Play(MaintenanceEvent maintenance)
    {
        ref var free = ref _free[maintenance.Resource];
        var wear = _shop.WearOf[maintenance.Resource];
        var duration = wear.Duration(maintenance.Age);
        var calendar = _calendars.Of(maintenance.Resource, maintenance.Resource, wear.Needs.For(duration));
        if (double.IsFinite(free))
            free = calendar.End(Math.Max(free, maintenance.Period.Start.Likely), duration.Likely);
    }

    private void Play(JobEvent lot)
    {
        var reports = _reports.Of(lot);
        if (_reports.Unmentioned.Contains(lot))
            GoOn(lot, reports[0]);
        else if (reports.Count == 0 && _news.AsPlanned && !_reports.IsSaidNotToHaveBegun(lot) && !_cancelled.Contains(_reports.JobOf(lot)))
            Assume(lot);
        foreach (var report in reports.Where(report => report.State != RunState.Running && double.IsNaN(report.Start)))
        {
            var ready = Math.Max(FiniteOrZero(_free[lot.Step.Machine]), FiniteOrZero(_free[lot.Step.Mould]));
            var start = StartOf(lot, Math.Max(ready, FiniteOrZero(HandoverTo(lot)))).Production;
            report.Start = double.MinNumber(Math.Min(start, _news.Now), report.End);
            if (report.Made != 0)
                CheckHadTime(report, start);
            report.End = double.IsNaN(report.End) ? EndOf(report) : report.End;
        }
        foreach (var report in _reports.Of(lot))
        {
            Occupy(_shop.MachineIndex, report.Machine, report.End);
            Occupy(_shop.MouldIndex, report.Mould, report.End);
        }

        // Work behind a lot that is waiting or was stopped has not begun, unless the news says so.
        if (_reports.LatestOf(lot) is null && !_cancelled.Contains(_reports.JobOf(lot)))
            _free[lot.Step.Machine] = _free[lot.Step.Mould] = double.PositiveInfinity;
        _jobEnds[lot.Step.Job] = Math.Max(_jobEnds[lot.Step.Job], _reports.LatestOf(lot)?.End ?? double.PositiveInfinity);
    }

    private double HandoverTo(JobEvent lot) => _shop.LaterSteps is { } steps
        ? steps.Before[lot.Step.Job].Select(job => _jobEnds[job]).DefaultIfEmpty().Max() + steps.Lags[lot.Step.Job].Likely
        : 0;

    private static double FiniteOrZero(double time) => double.IsFinite(time) ? time : 0;

    private void Occupy(Dictionary<string, int> index, string id, double until)
    {
        if (index.TryGetValue(id, out var resource))
            _free[resource] = Math.Max(_free[resource], until);
    }

    private void GoOn(JobEvent lot, RunReport running)
    {
        if (running.SetupStart is not null)
            running.Start = StartOf(lot, ready: 0).Production;
        var end = PlannedEnd(lot, running.SetupStart is null ? lot.Period.Start.Likely : running.Start);
        TakePools(lot, running.SetupStart, end);
        if (end > _news.Now)
            return;
        var finished = _reports.Draft(lot, RunState.Finished);
        finished.Earlier = running.Earlier;
        finished.Start = running.Start;
        finished.End = end;
        _reports.Assume(lot, finished);
    }

    private void Assume(JobEvent lot)
    {
        var ready = Math.Max(Math.Max(_free[lot.Step.Machine], _free[lot.Step.Mould]), HandoverTo(lot));
        var planned = _reports.Draft(lot, RunState.Running);
        foreach (var fact in FactsBeside(planned).OrderBy(fact => fact.Start))
        {
            // Work of no length is over at the very moment when the next begins.
            if (double.IsFinite(ready) && StartOf(lot, ready).Production is var due && fact.Start <= due && fact.Start < PlannedEnd(lot, due))
                ready = Math.Max(ready, fact.End);
        }
        if (!double.IsFinite(ready))
            return;
        var (setupStart, start) = StartOf(lot, ready);
        if (setupStart >= _news.Now)
            return;
        var end = PlannedEnd(lot, start);
        var report = end > _news.Now ? planned : _reports.Draft(lot, RunState.Finished);
        report.SetupStart = setupStart;
        report.Start = start;
        report.End = end > _news.Now ? report.End : end;
        _reports.Assume(lot, report);
        TakePools(lot, setupStart, end);

        // It may have ended early or not have begun, and a wrong guess would lose an order.
        if (FactsBeside(report).FirstOrDefault(fact => fact.Start > start && Lateness.IsLate(end, fact.Start)) is { } next)
        {
            _faults.Add($"job {report.Name}", $"as planned it would have run until {Moments.Text(_shop, end, next.Start)}, but {next.Name} started at "
                + $"{Moments.Text(_shop, next.Start, end)} on its {(next.Machine == report.Machine ? "machine" : "mould")}. Say when it ended, or that it has not begun.");
        }
    }

    private IEnumerable<RunReport> FactsBeside(RunReport report) =>
        _facts[(ResourceKind.Machine, report.Machine)].Union(_facts[(ResourceKind.Mould, report.Mould)]).Where(fact => fact != report);

    private void TakePools(JobEvent lot, double? setupStart, double end)
    {
        var tooling = _shop.ToolingOf(lot.Step);
        if (setupStart is { } start)
            SetupNeeds(lot).HoldUntil(_shares, SetUp(lot, start).End);
        tooling.RunNeeds.For(tooling.DurationOf(lot.Step)).HoldUntil(_shares, end);
    }

    private Needs SetupNeeds(JobEvent lot) => _shop.ToolingOf(lot.Step).SetupNeeds.For(lot.Mounting + lot.Changeover);

    private Period SetUp(JobEvent lot, FuzzyNumber ready) =>
        _calendars.Of(lot.Step.Machine, lot.Step.Mould, SetupNeeds(lot)).Work(ready, (lot.Mounting + lot.Changeover).Likely);

    private (double Setup, double Production) StartOf(JobEvent lot, double ready)
    {
        var tooling = _shop.ToolingOf(lot.Step);
        var setUp = SetUp(lot, SetupNeeds(lot).WaitFor(_shares, Math.Max(ready, lot.Setup.Start.Likely)));
        var staffed = tooling.RunNeeds.For(tooling.DurationOf(lot.Step)).WaitFor(_shares, Math.Max(setUp.End.Likely, lot.Period.Start.Likely));
        var start = ProductionCalendar(lot.Step).Work(staffed, 0).Start.Likely;
        return (setUp.Start.Likely, Snap(start, lot.Period.Start.Likely));
    }

    private double PlannedEnd(JobEvent lot, double start) =>
        Snap(ProductionCalendar(lot.Step).End(start, _shop.ToolingOf(lot.Step).DurationOf(lot.Step).Likely), lot.Period.End.Likely);

    private Calendar ProductionCalendar(Step step) =>
        _calendars.Of(step.Machine, step.Mould, _shop.ToolingOf(step).RunNeeds.For(_shop.ToolingOf(step).DurationOf(step)));

    private static double Snap(double time, double planned) => Math.Abs(time - planned) <= Calendar.Tolerance * planned ? planned : time;

    /// <summary>At the planned pace, but no later than now or than the next run on its machine or mould.</summary>
    private double EndOf(RunReport report)
    {
        var latest = FactsBeside(report).Select(fact => fact.Start).Where(start => start > report.Start).Append(_news.Now).Min();
        if (report.Lot is not { } lot)
            return latest;
        var tooling = _shop.ToolingOf(lot.Step);
        var from = Math.Max(report.Start, report.Earlier?.CountedAt ?? 0);
        var pieces = report.Made - (report.Earlier?.Made ?? 0) ?? _shop.Lots.PiecesOf(lot.Step);
        var duration = tooling.Yield.ShotsFor(Math.Max(0, pieces)) * tooling.UnitTimeOn(lot.Step.Machine).Likely;
        return Math.Max(report.Start, Math.Min(latest, ProductionCalendar(lot.Step).End(from, duration)));
    }
}
