namespace FpspMm.Problems.Moulding;

/// <summary>Finds the lots that have begun before their time: their orders have fallen, and the work before them on their machines is over.</summary>
/// <param name="shop">The schedule's.</param>
/// <param name="known">The plant as the plan knows it.</param>
/// <param name="progress">Takes the runs that are found.</param>
/// <param name="runs">Those that were to begin by now, with what they have made. Takes the others.</param>
internal sealed class EarlyRuns(Shop shop, Shop known, PlanProgress progress, List<BookedRun> runs)
{
    private readonly ILookup<string, BookedRun> _runsOf = runs.ToLookup(run => run.Report.Job);
    private readonly HashSet<int> _held = [.. runs.Where(run => run is { IsTold: true, IsOver: false }).SelectMany(run => ResourcesOf(run.Report, shop))];
    private readonly HashSet<int> _freed = [];
    private readonly HashSet<int> _unfinishedJobs = [];

    /// <param name="unexplained">For each job, the pieces that have come off it and that no run has made. Loses those that are explained.</param>
    /// <param name="closed">The jobs of which nothing is wanted any more.</param>
    public void Book(Dictionary<string, long> unexplained, HashSet<string> closed)
    {
        foreach (var lot in progress.Reports.Lots)
        {
            var job = progress.Reports.JobOf(lot);
            var run = _runsOf[job].LastOrDefault(each => ReferenceEquals(each.Report.Lot, lot));
            if (unexplained.GetValueOrDefault(job) > 0 && MayHaveBegun(lot, run, closed.Contains(job)))
            {
                run ??= Add(lot);
                run.Made = Math.Min(run.Pieces, unexplained[job]);
                run.Report.Start = StartOf(run, progress.PaceOf(lot));
                unexplained[job] -= run.Made;
            }
            if (run is { IsOver: true })
                _freed.Add(lot.Step.Machine);
            else if (!closed.Contains(job))
                Hold(lot);
        }
    }

    private static IEnumerable<int> ResourcesOf(RunReport report, Shop shop)
    {
        if (shop.MachineIndex.TryGetValue(report.Machine, out var machine))
            yield return machine;
        if (report.HasMould && shop.MouldIndex.TryGetValue(report.Mould, out var mould))
            yield return mould;
    }

    private void Hold(JobEvent lot)
    {
        _held.UnionWith([lot.Step.Machine, lot.Step.Mould]);
        _unfinishedJobs.Add(lot.Step.Job);
    }

    private bool MayHaveBegun(JobEvent lot, BookedRun? run, bool isClosed)
    {
        // Its set-up was under way, or the news has it running.
        if (run is not null)
            return run is { IsCounted: false, Made: 0, Report.State: RunState.Running } && (run.IsTold || !isClosed || CanBeFinished(lot));
        var isReleased = known.JobIndex.TryGetValue(progress.Reports.JobOf(lot), out var job) && known.Plant.Jobs[job].Release.Likely <= progress.Now;
        var waitsForStep = shop.LaterSteps?.Before[lot.Step.Job].Any(before => _unfinishedJobs.Contains(before)) ?? false;
        var isNext = _freed.Contains(lot.Step.Machine) && !_held.Contains(lot.Step.Machine) && !_held.Contains(lot.Step.Mould);
        return isNext && isReleased && !waitsForStep && !progress.Reports.IsSaidNotToHaveBegun(lot) && (!isClosed || CanBeFinished(lot));
    }

    /// <summary>An order that is gone may as well be no longer wanted. It is taken as made only if twice the planned pace would do that.</summary>
    private bool CanBeFinished(JobEvent lot)
    {
        var calendar = progress.PaceOf(lot).Calendar;
        return calendar.OpenTime(progress.Now, lot.Period.End.Likely) <= calendar.OpenTime(progress.Since, progress.Now);
    }

    private BookedRun Add(JobEvent lot)
    {
        var report = progress.Reports.Draft(lot, RunState.Running);
        progress.Reports.Assume(lot, report);
        runs.Add(new BookedRun(report, shop.Lots.PiecesOf(lot.Step), isTold: false) { IsEarly = true });
        return runs[^1];
    }

    /// <summary>At the planned pace back from now, but leaving half of the time to the run before it, and all that the news gives that one.</summary>
    private double StartOf(BookedRun run, PlannedPace pace)
    {
        var before = runs.FindAll(other => other != run && other.IsOver && other.Report.SharesResourceWith(run.Report));
        var from = before.Select(other => other.Report.Start).Append(progress.Since).Max();
        var time = Math.Min(pace.TimeFor(run.Made), pace.Calendar.OpenTime(from, progress.Now) / 2);
        var start = time > 0 ? pace.Calendar.StartOf(progress.Now, time) : progress.Now;
        var toldEnds = before.Where(other => other.IsTold && other.Report.State != RunState.Running).Select(other => other.Report.End);
        return Math.Min(progress.Now, toldEnds.Append(start).Max());
    }
}
