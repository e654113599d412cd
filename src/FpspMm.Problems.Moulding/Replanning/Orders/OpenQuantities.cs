using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// Turns open quantities into orders in full. What is left of an order is what the plant lists. What has come off since the last plan
/// counts as made, by the runs that had begun or were to begin by now.
/// </summary>
internal sealed class OpenQuantities
{
    private const string UpToDate = "Check that the quantities are up to date.";

    private readonly Shop _known;
    private readonly Shop _plant;
    private readonly PlanProgress _progress;
    private readonly List<string> _warnings;
    private readonly ILookup<string, BookedRun> _runs;

    public OpenQuantities(Schedule schedule, Shop plant, PlanProgress progress, List<string> warnings)
    {
        _known = PlantHistory.Of(schedule.Instance).Plant.Shop;
        _plant = plant;
        _progress = progress;
        _warnings = warnings;
        var runs = new List<BookedRun>();
        foreach (var lot in progress.Reports.Lots)
        {
            var reports = progress.Reports.Of(lot);
            var pieces = schedule.Instance.Shop.Lots.PiecesOf(lot.Step) + (reports is [{ Earlier: { } earlier }, ..] ? earlier.Made : 0);
            foreach (var report in reports)
            {
                runs.Add(new BookedRun(report, pieces, progress.IsTold(report)));
                pieces = Math.Max(0, pieces - runs[^1].Made);
            }
        }
        runs.AddRange(progress.Reports.All.Where(report => report.Lot is null).Select(report => new BookedRun(report, report.Made ?? 0, isTold: true)));
        _runs = runs.ToLookup(run => run.Report.Job);
    }

    /// <summary>The jobs whose progress the quantities have decided.</summary>
    public HashSet<string> Booked { get; } = [];

    public IEnumerable<BookedRun> Runs => _runs.SelectMany(runs => runs);

    /// <summary>A job that the plant lists.</summary>
    public Job InFull(Job job)
    {
        var settled = Book(job.Id, job.Batch, out var open);
        var full = job with { Batch = settled + open };
        return settled == 0 ? full : full with { Also = [.. job.Also.Select(order => InFull(order, full))] };
    }

    /// <summary>A job that the plant no longer lists is finished with what was made of it; null if that is nothing.</summary>
    public Job? Closed(Job job)
    {
        var settled = Book(job.Id, listed: 0, out _);
        var closed = job with { Batch = settled };
        return settled == 0 ? null : closed with { Also = [.. job.Also.Select(order => Fitting(order, closed))] };
    }

    /// <returns>The pieces that come off the order by now.</returns>
    private long Book(string job, long listed, out long open)
    {
        Booked.Add(job);
        BookedRun[] runs = [.. _runs[job]];
        var writtenOff = _progress.EndedRunsOf(job).Sum(run => run.WrittenOff) + runs.Sum(run => run.WrittenOff);
        long Settled() => _progress.EndedRunsOf(job).Sum(run => run.Made) + runs.Sum(run => run.Made) + writtenOff;

        // An order that the planner has closed short may stay open in the books.
        open = listed <= writtenOff ? 0 : listed;
        if (!_known.JobIndex.TryGetValue(job, out var index))
            return Settled();
        var ordered = _known.Plant.Jobs[index].Batch;
        BookedRun[] uncounted = [.. runs.Where(run => !run.IsCounted && run.Report.Lot is not null && run.Report.Start < _progress.Now)];
        var unexplained = Share(ordered - open - Settled(), uncounted, run => run.PlannedBy(_progress.Now));
        unexplained = Share(unexplained, uncounted, run => run.Pieces);
        if (DoubtOf(uncounted, open, Settled(), unexplained) is { } doubt)
            _warnings.Add($"job {Quote(job)}: {doubt}");
        return Settled();
    }

    /// <returns>The pieces that the runs have no room for.</returns>
    private static long Share(long pieces, BookedRun[] runs, Func<BookedRun, long> mostOf)
    {
        foreach (var run in runs)
        {
            var taken = Math.Max(0, Math.Min(pieces, mostOf(run) - run.Made));
            run.Made += taken;
            pieces -= taken;
        }
        return pieces;
    }

    private static string? DoubtOf(BookedRun[] uncounted, long open, long settled, long unexplained)
    {
        var listed = open == 0 ? "the plant has nothing open of it" : $"the plant has {Count(open, "piece")} open";
        if (unexplained > 0)
        {
            var why = settled == 0 ? "though it was not to begin yet" : $"and only {Count(settled, "piece")} can have been made";
            return $"{listed}, {why}. The other {Count(unexplained, "piece")} count as made elsewhere or no longer wanted. If it has run, say so.";
        }
        if (unexplained < 0 && settled > 0)
            return $"{listed}, and all are planned. With the {Count(settled, "piece")} made, that is {Count(-unexplained, "piece")} more than were ordered. {UpToDate}";
        if (Array.Exists(uncounted, run => run.Report.State == RunState.Finished && run.Made < run.Pieces))
            return $"as planned it would be further, but {listed}, so it is behind. {UpToDate}";
        if (Array.Exists(uncounted, run => run.Report.State == RunState.Running && run.Made == run.Pieces))
            return $"as planned it would still be running, but {listed}, so its run counts as finished now.";
        var hasStood = uncounted.Length > 0 && Array.TrueForAll(uncounted, run => run.Made == (run.Report.Earlier?.Made ?? 0));
        return hasStood ? $"it was to be running, but {listed}, so it has made nothing since the last plan. {UpToDate}" : null;
    }

    private FurtherOrder InFull(FurtherOrder order, Job job)
    {
        Yield YieldOn(string mould, FurtherOrder of) => Yield.Of(of, job, FamilyLeads.MouldOf(_plant, mould));
        var shots = _progress.EndedRunsOf(job.Id).Select(run => (run.Mould, run.Shots))
            .Concat(_runs[job.Id].Select(run => (run.Report.Mould, Shots: YieldOn(run.Report.Mould, job.Orders.First()).ShotsFor(run.Made))));
        return Fitting(order with { Batch = order.Batch + shots.Sum(run => YieldOn(run.Mould, order).PiecesFrom(run.Shots)) }, job);
    }

    /// <summary>With no more pieces than the job's shots make.</summary>
    private FurtherOrder Fitting(FurtherOrder order, Job job)
    {
        var moulds = job.AllMoulds.Select(id => FamilyLeads.MouldOf(_plant.MouldIndex.ContainsKey(id) ? _plant : _known, id)).DefaultIfEmpty(Mould.None);
        var most = moulds.Min(mould => Yield.Of(order, job, mould).PiecesFrom(job.ShotsFor(job.Batch, mould)));
        return most == 0 ? order with { Batch = 1, Cavities = job.Cavities } : order with { Batch = Math.Min(order.Batch, most) };
    }
}
