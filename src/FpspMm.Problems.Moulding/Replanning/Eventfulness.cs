namespace FpspMm.Problems.Moulding;

/// <summary>Tells whether anything but time has passed between a plan's instance and the work that is now left.</summary>
internal sealed class Eventfulness(MouldingInstance planned, MouldingInstance remaining)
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

        // Real ages have no spread, so even a plan that was kept to may shift.
        var reports = news.Finished.Count + news.Running.Count + news.Stopped.Count + news.NotBegun.Count + news.Skipped.Count;
        var isAllAsPlanned = news is { AsPlanned: true, Plant: not { HasOpenQuantities: true } } && reports == 0;
        return forced.Count == 0 || (isAllAsPlanned && !_after.Pins.Except(_before.Pins).Any());
    }

    /// <summary>Rows may have been sorted, and those of finished orders deleted.</summary>
    private bool IsSamePlant()
    {
        static Plant PartsOf(PlantHistory history) => history.Plant.Shop.Plant with { Name = "", Jobs = [], Running = [], HasOpenQuantities = false };
        var finished = _after.Runs.Select(run => run.Job).Except(remaining.Jobs.Select(job => job.Id)).ToHashSet();
        IEnumerable<Job> OpenIn(PlantHistory history) =>
            history.Plant.Jobs.Where(job => !finished.Contains(job.Id)).Select(job => job with { Details = ValueMap<string>.None });
        return PartsOf(_before) == PartsOf(_after) && OpenIn(_before).ToHashSet().SetEquals(OpenIn(_after));
    }
}
