namespace FpspMm.Problems.Moulding;

/// <summary>Tells whether anything but time has passed between a plan and the work that is now left.</summary>
internal sealed class Eventfulness(MouldingInstance planned, RunReports reports, MouldingInstance remaining)
{
    private readonly PlantHistory _before = PlantHistory.Of(planned);
    private readonly PlantHistory _after = PlantHistory.Of(remaining);

    /// <param name="news">What was reported.</param>
    /// <param name="options">What the planner has asked for.</param>
    /// <param name="forced">What carrying on changes.</param>
    public bool IsNone(News news, ReplanOptions options, List<JobChange> forced)
    {
        var freed = _before.Pins.Select(pin => pin.Job).Intersect(options.Unpinned).Except(_after.Pins.Select(pin => pin.Job));
        if (!IsSamePlant() || !_before.Down.SequenceEqual(_after.Down) || freed.Any(remaining.Shop.JobIndex.ContainsKey))
            return false;

        // Real ages have no spread and counts are whole, so even a plan that was kept to may shift.
        var told = news.Finished.Count + news.Running.Count + news.Stopped.Count + news.NotBegun.Count;
        var isAssumed = news is { AsPlanned: true, Plant: not { HasOpenQuantities: true } } && told == 0;
        var isAllAsPlanned = news.Skipped.Count == 0 && (isAssumed || Array.TrueForAll(reports.Lots, WentAsPlanned));
        return forced.Count == 0 || (isAllAsPlanned && !_after.Pins.Except(_before.Pins).Any());
    }

    /// <summary>To within about a shot.</summary>
    private bool WentAsPlanned(JobEvent lot)
    {
        var pace = new PlannedPace(planned.Shop, lot);
        if (reports.Of(lot) is not [var run, ..])
            return lot.Setup.Start.Likely >= _after.Now || pace.AreAlike(lot.Setup.Start.Likely, _after.Now);
        var place = reports.Draft(lot, run.State);
        if (run.State == RunState.Stopped || run.Machine != place.Machine || run.Mould != place.Mould)
            return false;
        var made = run.Made - (run.Earlier?.Made ?? 0);
        if (run.State == RunState.Finished)
            return (made ?? pace.Pieces) == pace.Pieces && pace.AreAlike(run.End, lot.Period.End.Likely);
        if (run.ExpectedEnd is { } end)
            return pace.AreAlike(end.Likely, lot.Period.End.Likely);
        var hasKeptStart = run.Start == run.Earlier?.Start || pace.AreAlike(run.Start, lot.Period.Start.Likely);
        return made is { } count ? pace.Agrees(count, _after.Now) && (count > 0 || hasKeptStart) : hasKeptStart;
    }

    /// <summary>Rows may have been sorted, and those of finished orders deleted. A further order's quantity counts only through its job's.</summary>
    private bool IsSamePlant()
    {
        static Plant PartsOf(PlantHistory history) => history.Plant.Shop.Plant with { Name = "", Jobs = [], Running = [], HasOpenQuantities = false };
        var finished = _after.Runs.Select(run => run.Job).Except(remaining.Jobs.Select(job => job.Id)).ToHashSet();
        var filled = OrderNumbers.IdsIn(_after.Plant.Jobs).Except(OrderNumbers.IdsIn(remaining.Jobs)).ToHashSet();
        Job Essence(Job job) => job with
        {
            Details = ValueMap<string>.None,
            Also = [.. job.Also.ExceptBy(filled, order => order.Id).OrderBy(order => order.Id, StringComparer.Ordinal)
                .Select(order => order with { Batch = 1, Details = ValueMap<string>.None })],
        };
        IEnumerable<Job> OpenIn(PlantHistory history) => history.Plant.Jobs.Where(job => !finished.Contains(job.Id)).Select(Essence);
        return PartsOf(_before) == PartsOf(_after) && OpenIn(_before).ToHashSet().SetEquals(OpenIn(_after));
    }
}
