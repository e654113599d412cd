using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Puts the plant of some news into the plan's terms: its orders with the plan's ids, and with their quantities in full.</summary>
internal sealed class Revision
{
    private readonly Schedule _schedule;
    private readonly PlantHistory _history;
    private readonly MouldingInstance _plant;
    private readonly PlanProgress _progress;
    private readonly List<string> _warnings;

    private Revision(Schedule schedule, MouldingInstance plant, PlanProgress progress, List<string> warnings)
    {
        _schedule = schedule;
        _history = PlantHistory.Of(schedule.Instance);
        _plant = plant;
        _progress = progress;
        _warnings = warnings;
    }

    /// <returns>The news with that plant, and with the progress that open quantities show.</returns>
    /// <exception cref="InvalidInputException">It is the wrong plant, or its rows cannot be told apart.</exception>
    public static News Apply(Schedule schedule, News news, ReplanOptions options, List<string> warnings, Faults faults)
    {
        if (news.Plant is not { } plant)
            return news;
        OrderBook.CheckFits(plant, PlantHistory.Of(schedule.Instance), faults);
        return new Revision(schedule, plant, new PlanProgress(schedule, news, plant, faults), warnings).Apply(news, options, faults);
    }

    private News Apply(News news, ReplanOptions options, Faults faults)
    {
        var known = KnownOrder.AllOf(_schedule.Instance, news, options, _progress, _plant.HasOpenQuantities);
        var ids = new OrderIdentities(_plant, _history, known, _warnings, faults);
        faults.ThrowIfAny();
        var links = new OrderLinks(ids, _history.Plant.Jobs, _warnings, faults);
        var leads = new FamilyLeads(_history.Plant.Shop, _plant.Shop, job => _progress.StateOf(job) != OrderState.Waiting);
        var jobs = leads.Keep([.. _plant.Jobs.Select(links.Rename)], news.Cancelled);
        CheckBelongs(jobs, faults);
        faults.ThrowIfAny();

        var rows = OrderNumbers.IdsIn(_plant.Jobs).Select(id => ids[id]).ToHashSet();
        var listed = OrderNumbers.IdsIn(jobs).ToHashSet();
        Job[] gone = [.. _history.Plant.Jobs.ExceptBy([.. listed, .. _history.Added, .. news.Cancelled], job => job.Id)];
        Job[] finished;
        if (_plant.HasOpenQuantities)
        {
            var replaced = _history.Cancelled.Concat(news.Cancelled).ToHashSet();
            var open = jobs.Where(job => !replaced.Contains(job.Id)).Select(job => (job.Id, job.Batch)).Concat(gone.Select(job => (job.Id, Batch: 0L)));
            var quantities = new OpenQuantities(_schedule, _plant.Shop, _progress, open.ToDictionary(), news.Cancelled);
            _warnings.AddRange(quantities.Warnings);
            var followed = jobs.SelectMany(job => KnownAs(job)?.Follows ?? []).Except(replaced).ToHashSet();
            IEnumerable<FurtherOrder> UnlistedOf(Job job) => (KnownAs(job)?.Also ?? []).Where(order => !listed.Contains(order.Id));
            jobs = jobs.ConvertAll(job => replaced.Contains(job.Id) ? job : quantities.InFull(job, UnlistedOf(job), followed));
            finished = [.. gone.Select(quantities.Closed).OfType<Job>()];
            var filled = OrderNumbers.IdsIn([.. jobs, .. finished]).Except(rows).ToHashSet();
            jobs = jobs.ConvertAll(job => StillFollowing(job, filled));
            news = new BookedNews(_schedule, news, _progress, quantities).News;
        }
        else
        {
            WarnIfOpen(jobs, rows);
            var followed = jobs.SelectMany(job => job.Follows).ToHashSet();
            finished = [.. gone.Where(job => _progress.StateOf(job.Id) == OrderState.Finished && job.Orders.Any(order => followed.Contains(order.Id)))];
        }
        return news with { Plant = RevisedPlant.Of(_plant, _history, jobs, finished, _progress).Build(faults) };
    }

    private void CheckBelongs(List<Job> jobs, Faults faults)
    {
        var open = _schedule.Instance.Jobs.Select(job => job.Id).Except(_history.Added);
        string[] expected = [.. open.Where(id => !_plant.HasOpenQuantities || _progress.StateOf(id) != OrderState.Finished)];
        if (expected is [var first, _, ..] && !OrderNumbers.IdsIn(jobs).Intersect(open).Any())
            faults.Add($"job {Quote(first)}", $"the plant {Quote(_plant.Name)} has neither this order nor any other of the plan. Check that they belong together.");
    }

    /// <summary>A list of open orders cannot name one that is filled, but what followed that must still wait for its end and the lag.</summary>
    private Job StillFollowing(Job job, HashSet<string> filled) => KnownAs(job) is { } known && known.Follows.Any(filled.Contains)
        ? job with { Follows = [.. job.Follows.Union(known.Follows.Where(filled.Contains))], Lag = job.Follows.Count == 0 ? known.Lag : job.Lag }
        : job;

    private Job? KnownAs(Job job) => _history.Plant.Shop.JobIndex.TryGetValue(job.Id, out var index) ? _history.Plant.Jobs[index] : null;

    private void WarnIfOpen(List<Job> jobs, HashSet<string> rows)
    {
        var begun = jobs.Where(job => _progress.StateOf(job.Id) != OrderState.Waiting).ExceptBy(_history.Cancelled, job => job.Id);
        foreach (var job in begun.Where(job => job.Batch < KnownAs(job)?.Batch && rows.Contains(job.Id)))
        {
            _warnings.Add($"job {Quote(job.Id)}: it has begun, and its quantity has fallen from {Number(KnownAs(job)?.Batch ?? 0)} to {Number(job.Batch)}. "
                + "What was made comes off that. If the plant lists what is still open, set Quantities to open in its Settings (--quantities open, HasOpenQuantities).");
        }
    }
}
