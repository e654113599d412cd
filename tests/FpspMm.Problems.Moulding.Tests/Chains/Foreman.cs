namespace FpspMm.Problems.Moulding.Tests;

/// <summary>Lets time pass on a plan, with whatever can go otherwise, notes it in a log, and reports it truthfully.</summary>
internal sealed class Foreman(FloorLog log, Schedule plan, Random random)
{
    private readonly double _now = log.Now + (0.02 + 0.4 * random.NextDouble()) * Math.Max(1, plan.Makespan.Likely - log.Now);
    private readonly bool _isAsPlanned = random.Next(3) == 0;
    private readonly Dictionary<string, double> _free = [];
    private readonly List<FinishedJob> _finished = [];
    private readonly List<RunningJob> _running = [];
    private readonly List<StoppedJob> _stopped = [];
    private readonly List<SkippedMaintenance> _skipped = [];

    /// <summary>The lots of the plan that have not begun.</summary>
    public List<Operation> Waiting { get; } = [];

    /// <summary>The jobs whose orders the news changes or cancels.</summary>
    public List<string> Changed { get; } = [];

    public News Report()
    {
        Maintain(after: null, run: null);
        LoggedRun[] running = [.. log.Running];
        foreach (var (lot, place) in plan.Operations.Select((lot, place) => (lot, place)))
        {
            var run = place < running.Length ? running.Single(each => each.Machine == lot.Machine) : Begin(lot);
            if (run is null)
                Waiting.Add(lot);
            else
                GoOn(lot, run);
        }
        log.Now = _now;
        var news = new News(_now) { AsPlanned = _isAsPlanned, Finished = _finished, Running = _running, Stopped = _stopped, Skipped = _skipped };
        return WithOrders(WithRevisedPlant(WithBreakdown(news)));
    }

    private bool OneIn(int count) => random.Next(count) == 0;

    private LoggedRun Begin(Operation lot)
    {
        var job = log.JobOf(lot.Job);
        var (machine, mould) = _isAsPlanned || !OneIn(6) ? (lot.Machine, lot.Mould) : Stray(job, lot);
        var planned = lot.Start.Likely - log.Now;
        var wished = log.Now + Math.Max(0.001, planned * random.Pick(1, 1, 0.3, 1.3));
        var start = _isAsPlanned ? lot.Start.Likely : Math.Max(wished, Math.Max(_free.GetValueOrDefault(machine), _free.GetValueOrDefault(mould)));
        if (_isAsPlanned ? lot.SetupStart.Likely >= _now : start >= _now || OneIn(10))
            return null;
        var run = new LoggedRun(job, machine, mould) { Start = start };
        log.Add(run);
        return run;
    }

    private (string Machine, string Mould) Stray(Job job, Operation lot) => job.Mould == Job.NoMould
        ? (random.Pick([.. log.Plant.Machines]).Id, lot.Mould)
        : (random.Pick([.. log.Plant.Machines.Where(each => each.TakesMoulds)]).Id, random.Toss() ? lot.Mould : random.Pick([.. log.Plant.Moulds]).Id);

    private void GoOn(Operation lot, LoggedRun run)
    {
        var pieces = run.Made + (lot.Pieces ?? plan.Instance.Jobs.Single(job => job.Id == lot.Job).Batch);

        // A set-up that was under way ends when it ends.
        if (run.Start > log.Now && run.Made == 0 && _isAsPlanned)
            run.Start = lot.Start.Likely;
        var from = Math.Max(run.Start, log.Now);
        var end = _isAsPlanned ? lot.End.Likely : from + 0.001 + Math.Max(0, lot.End.Likely - Math.Max(lot.Start.Likely, log.Now)) * random.Pick(1, 0.7, 1.5, 3);
        if (end > _now)
            KeepRunning(lot, run, pieces, end);
        else if (_isAsPlanned || !OneIn(5))
            Finish(lot, run, pieces, end);
        else
            Stop(lot, run, pieces, end);
        _free[run.Machine] = run.End ?? double.PositiveInfinity;
        if (run.Mould != Job.NoMould)
            _free[run.Mould] = _free[run.Machine];
    }

    private void KeepRunning(Operation lot, LoggedRun run, long pieces, double end)
    {
        var report = new RunningJob(lot.Job, run.Start) { Lot = lot.Lot, Machine = run.Machine, Mould = run.Mould };
        if (run.Start < _now && OneIn(3))
        {
            run.Made = random.NextInt64(run.Made, pieces);
            run.CountedAt = _now;
            run.HasGivenEnd = false;
            _running.Add(report with { Made = run.Made });
        }
        else if (!_isAsPlanned)
        {
            var isGiven = OneIn(3);
            run.HasGivenEnd |= isGiven;
            _running.Add(isGiven ? report with { End = end } : report);
        }
    }

    private void Finish(Operation lot, LoggedRun run, long pieces, double end)
    {
        var isShort = !_isAsPlanned && OneIn(6);
        run.End = end;
        run.Made = isShort ? random.NextInt64(run.Made, pieces) : pieces;
        run.WrittenOff = pieces - run.Made;
        if (!_isAsPlanned)
            _finished.Add(new(lot.Job, run.Start, end) { Lot = lot.Lot, Machine = run.Machine, Mould = run.Mould, Made = isShort ? run.Made : null });
        Maintain(lot, run);
    }

    private void Stop(Operation lot, LoggedRun run, long pieces, double end)
    {
        run.End = end;
        run.Made = random.NextInt64(run.Made, pieces);
        _stopped.Add(new(lot.Job, run.Start, run.Made) { End = end, Lot = lot.Lot, Machine = run.Machine, Mould = run.Mould });
    }

    private void Maintain(Operation after, LoggedRun run)
    {
        var due = plan.Maintenance.Where(each => each.After == after?.Job && each.Lot == (after?.Lot ?? 1));
        foreach (var each in due.Where(each => run is null || each.Resource == run.Machine || each.Resource == run.Mould))
        {
            if (!_isAsPlanned && OneIn(3))
                _skipped.Add(new(each.Kind, each.Resource, each.After) { Lot = each.Lot });
            else
                log.SinceMaintenance[each.Resource] = [];
        }
    }

    private News WithBreakdown(News news)
    {
        if (!OneIn(3))
            return news;
        var (kind, id) = random.Toss()
            ? (ResourceKind.Machine, random.Pick([.. log.Plant.Machines]).Id)
            : (ResourceKind.Mould, random.Pick([.. log.Plant.Moulds]).Id);
        var from = _isAsPlanned ? _now : Math.Max(0, _now + random.Next(-20, 20));
        log.Outages.Add(new Outage(kind, id, from + random.Next(1, 120)) { From = from });
        return news with { Down = [log.Outages[^1]] };
    }

    private News WithRevisedPlant(News news)
    {
        if (!OneIn(3))
            return news;
        var parts = log.Plant.ToBuilder();
        var index = random.Next(parts.Jobs.Count);
        var job = parts.Jobs[index];
        switch (random.Next(4))
        {
            case 0:
                parts.Closed = random.Toss() ? [] : [.. parts.Closed, new TimeWindow(25, 45) { Every = 120 }];
                break;
            case 1:
                parts.Open = [.. parts.Open, new TimeWindow(Math.Floor(_now / 2), Math.Ceiling(_now) + 100)];
                break;
            case 2:
                parts.Moulds = [.. parts.Moulds.Select(mould => mould with { UnitTime = mould.UnitTime.Value * 0.5 })];
                break;
            case 3 when job.Also.Count == 0 && log.Settled(job.Id) < job.Batch:
                var isLowered = random.Toss() && !log.Running.Any(run => run.Job.Id == job.Id);
                parts.Jobs[index] = job with { Batch = isLowered ? log.Settled(job.Id) + 1 : job.Batch + random.Next(1, 6) };
                Changed.Add(job.Id);
                break;
        }
        log.Earlier.Add((_now, log.Plant));
        log.Plant = parts.Build();
        return news with { Plant = log.Plant };
    }

    private News WithOrders(News news)
    {
        var parts = log.Plant.ToBuilder();
        bool MayGo(Job job) => job.Also.Count == 0 && !parts.Jobs.Any(other => other.Follows.Contains(job.Id))
            && Waiting.Exists(lot => lot.Job == job.Id) && !log.Running.Any(run => run.Job.Id == job.Id);
        Job[] cancelled = [.. parts.Jobs.Where(job => MayGo(job) && OneIn(12))];
        Changed.AddRange(cancelled.Select(job => job.Id));

        // There is always something left to plan.
        var isAllDone = parts.Jobs.Except(cancelled).All(job => log.Settled(job.Id) >= job.Batch);
        var model = random.Pick([.. parts.Jobs]);
        Job[] added = isAllDone || OneIn(3) ? [model with { Id = $"N{random.Next()}", Also = [], Follows = [], Lag = 0, Due = _now }] : [];
        parts.Jobs = [.. parts.Jobs.Except(cancelled), .. added];
        log.Plant = parts.Build();
        return news with { NewJobs = added, Cancelled = [.. cancelled.Select(job => job.Id)] };
    }
}
