namespace FpspMm.Problems.Moulding;

/// <summary>Finds the earliest end for a new order that makes no other late, nor a late one later.</summary>
internal sealed class Promiser
{
    // In the search, an hour that another order is late counts as so many of the new one's.
    private const double WeightOfOthers = 20;

    private static readonly Budget s_defaultBudget = Budget.Time(TimeSpan.FromSeconds(0.5));

    private readonly MouldingInstance _plant;
    private readonly Schedule _schedule;
    private readonly Job _order;
    private readonly int _job;
    private readonly FuzzyNumber[] _oldEnds;
    private readonly double[] _latestEnds;

    /// <param name="plant">The schedule's instance, not bound by its locks.</param>
    /// <param name="schedule">The plan as it stands.</param>
    /// <param name="order">The new order.</param>
    public Promiser(MouldingInstance plant, Schedule schedule, Job order)
    {
        _plant = plant;
        _schedule = schedule;
        _order = order;
        _job = plant.Jobs.Count;
        _oldEnds = OrderChange.EndsIn(schedule);
        _latestEnds = [.. plant.Jobs.Zip(_oldEnds, (job, end) => job.Orders.Min(each => Math.Max(each.Due ?? double.PositiveInfinity, end.Likely))), double.PositiveInfinity];
    }

    public Promise Promise(Budget? budget, SimulationOptions simulation, CancellationToken cancellation)
    {
        var options = new SolveOptions { Seed = simulation.Seed, FrontSize = 1 };
        var timing = TimingOn(With(_order));
        var steps = BestInsertion(timing);
        var oldPlan = timing.Settle(steps);
        var price = ChangePrices.Usual(oldPlan, _schedule.Operations);
        var ties = new Ties(steps) { OldLines = ChangePrices.Of(oldPlan, _schedule.Operations, _plant.History?.Now ?? 0, price), ChangePrice = price };
        var searched = Search(Hurried(), ties, budget, options, cancellation);
        var before = timing.Judge(_schedule.Steps);
        var inserted = Rate(timing, steps, before);
        var found = Rate(timing, searched, before);
        var isSooner = !found.IsForbidden && (found.Violation < inserted.Violation || (found.Violation == inserted.Violation && Lateness.IsLate(inserted.End, found.End)));
        var date = isSooner ? found.End : inserted.End;
        var plant = With(_order with { Due = _order.Due ?? date });

        // The search cared for nothing but the date, so the plant's own objectives get their turn.
        if (isSooner)
        {
            _latestEnds[_job] = date;
            steps = Search(plant, ties with { OldPlan = searched }, budget, options, cancellation);
            date = Rate(timing, steps, before).End;
            plant = With(_order with { Due = _order.Due ?? date });
        }
        var schedule = TimingOn(plant).Settle(steps);
        return new Promise(date, schedule, new Simulation(schedule, simulation).EndsOf(_job));
    }

    private MouldingInstance With(Job order)
    {
        var faults = new Faults("The order");
        if (order.Id is not null && _plant.Shop.JobIndex.ContainsKey(order.Id))
            throw new InvalidInputException("The order", $"the schedule already has a job {UserText.Quote(order.Id)}. Give it another id.");
        var parts = _plant.ToBuilder();
        parts.Jobs.Add(_plant.History is { } past ? new FinishedSteps(past, _plant.Jobs).Release(order with { Release = FuzzyNumber.Max(order.Release, past.Now) }) : order);
        var plant = parts.Build(faults);
        return _plant.History is null ? plant : plant.With(OrderBook.Update(_plant, new News(0) { NewJobs = [order] }, faults));
    }

    private HeldTiming TimingOn(MouldingInstance plant) => new(new Holds(plant, _plant.History?.Pins ?? [], _schedule.Operations), _latestEnds);

    /// <summary>The instance in which only the new order is late, and only that counts.</summary>
    private MouldingInstance Hurried()
    {
        var jobs = _plant.Jobs.Select((job, index) => job with
        {
            Also = [.. job.Also.Select(order => order with { Weight = 0 })],
            Due = double.IsInfinity(_latestEnds[index]) ? null : _latestEnds[index] + _oldEnds[index].Worst - _oldEnds[index].Likely,
            Weight = WeightOfOthers,
        });
        var parts = _plant.ToBuilder(_plant.Machines, _plant.Moulds, jobs.Append(With(_order with { Due = 0, Weight = 1 }).Jobs[_job]));
        parts.Objectives = [MouldingObjective.ExpectedTardiness];
        parts.Rules = [.. parts.Rules.Where(rule => rule.IsLimit)];
        return parts.Build().With(_plant.History);
    }

    private Step[] BestInsertion(HeldTiming timing)
    {
        var shop = timing.Holds.Instance.Shop;
        var sequence = new Sequence(timing, _schedule.Steps, taken: null);
        (Step Step, int Position)[] openings = [.. Editor.Openings(shop, sequence, new Step(_job, 0, 0))];
        var last = openings.Select(each => each.Step).Distinct().Select(sequence.WithLast);
        var candidates = last.Concat(openings.Select(each => sequence.With(each.Step, each.Position).Steps).OfType<Step[]>()).Select(shop.Running.Lead);
        var before = timing.Judge(_schedule.Steps);
        return candidates.MinBy(steps => Rate(timing, steps, before)) ?? [];
    }

    private Step[] Search(MouldingInstance plant, Ties ties, Budget? budget, SolveOptions options, CancellationToken cancellation) =>
        Solver.Solve(TimingOn(plant).ForSearch(ties), budget ?? s_defaultBudget, options, cancellation).Recommended.Steps;

    /// <summary>What tells plans with the new order apart, the weightiest first.</summary>
    private (bool IsForbidden, double Violation, double End, double SetupTime) Rate(HeldTiming timing, Step[] steps, Verdict before)
    {
        var verdict = timing.Judge(steps, out var lots);
        var violation = timing.Holds.Instance.Shop.Rules.Searched.Violation(verdict.Totals);
        return (!verdict.IsNoWorseThan(before), violation, lots.Where(lot => lot.Job == _job).Max(lot => lot.End), verdict.Totals.SetupTime);
    }
}
