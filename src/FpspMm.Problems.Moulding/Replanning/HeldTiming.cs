namespace FpspMm.Problems.Moulding;

/// <summary>How well steps keep their holds. Times are summed over the lots, in the likely case.</summary>
/// <param name="Totals">What they come to, with any waiting for pinned starts.</param>
/// <param name="Broken">The holds without a lot, the frozen lots that are out of order, and the lots that pass their latest ends.</param>
/// <param name="Delay">By how much lots start after their pins.</param>
/// <param name="Haste">By how much they start before their pins.</param>
internal readonly record struct Verdict(Totals Totals, int Broken, double Delay, double Haste);

/// <summary>
/// Times steps so that pinned lots wait for their starts. Under the rules only a release makes work wait, and it holds back the set-up,
/// whose length depends on the lot before. So each schedule needs releases of its own, which are worked out as it is played.
/// </summary>
internal sealed class HeldTiming(Holds holds)
{
    private readonly Shop _shop = holds.Instance.Shop;

    public Holds Holds => holds;

    /// <summary>Whether the instance already has the releases, so that nothing else waits.</summary>
    public bool IsSettled { get; private init; }

    /// <summary>For each job, when it must have ended in the likely case, if that is limited.</summary>
    public double[]? LatestEnds { get; init; }

    /// <summary>The same pins and limits on another instance of the same jobs.</summary>
    public HeldTiming On(MouldingInstance instance, bool isSettled = false) => new(holds.On(instance)) { LatestEnds = LatestEnds, IsSettled = isSettled };

    public Verdict Judge(ReadOnlySpan<Step> steps) => Play(steps, Scratch<FuzzyNumber>.Take(_shop.JobCount), periods: []);

    /// <summary>Also gives each step's set-up start and production end, in the likely case.</summary>
    public Verdict Judge(ReadOnlySpan<Step> steps, Span<(double Start, double End)> periods) => Play(steps, Scratch<FuzzyNumber>.Take(_shop.JobCount), periods);

    /// <summary>The steps as a schedule of an instance whose releases give these very times.</summary>
    public Schedule Settle(Step[] steps)
    {
        var releases = new FuzzyNumber[_shop.JobCount];
        Play(steps, releases, periods: []);
        return new Schedule(holds.Bind(releases), steps);
    }

    private Verdict Play(ReadOnlySpan<Step> steps, Span<FuzzyNumber> releases, Span<(double Start, double End)> periods)
    {
        var scratch = Scratch<int>.Take(steps.Length + _shop.JobCount + _shop.MachineCount);
        scratch.Clear();
        var holdAt = scratch[..steps.Length];
        var lotCounts = scratch.Slice(steps.Length, _shop.JobCount);
        var broken = holds.Match(steps, holdAt) + OutOfOrder(steps, holdAt, scratch[^_shop.MachineCount..]);
        var state = FloorState.Borrow(_shop);
        var shown = _shop.Rules.Searched.Borrow();
        var floor = new Floor(_shop, state, shown);
        double delay = 0, haste = 0;
        releases.Clear();
        for (var place = 0; place < steps.Length; place++)
        {
            var step = steps[place];
            var start = holdAt[place] < 0 ? null : holds[holdAt[place]].Pin.Start;
            floor.Prepare(step.Machine, step.MaintainMachine);
            floor.Prepare(step.Mould, step.MaintainMould);
            var isFirstLot = ++lotCounts[step.Job] == 1;
            if (start is not null && isFirstLot && !IsSettled && holds.Leads(holdAt[place]))
                releases[step.Job] = ReleaseFor(floor, step, start.Value);
            floor.HoldBack(step, releases[step.Job]);
            var production = floor.Produce(step, out var setUp);
            floor.Maintain(step.Machine, (step.MaintainMachine & Step.After) != 0);
            floor.Maintain(step.Mould, (step.MaintainMould & Step.After) != 0);

            broken += Excess(production.End.Likely, LatestEnds?[step.Job]) > 0 ? 1 : 0;
            delay += Excess(production.Start.Likely, start);
            haste += Excess(start ?? 0, production.Start.Likely);
            if (!periods.IsEmpty)
                periods[place] = (setUp.Start.Likely, production.End.Likely);
        }
        return new Verdict(shown?.Complete(state.Totals) ?? state.Totals, broken, delay, haste);
    }

    private static double Excess(double time, double? limit) => Lateness.Excess(time, limit ?? double.PositiveInfinity);

    private int OutOfOrder(ReadOnlySpan<Step> steps, ReadOnlySpan<int> holdAt, Span<int> latestOnMachine)
    {
        var count = 0;
        for (var place = 0; place < steps.Length; place++)
        {
            ref var latest = ref latestOnMachine[steps[place].Machine];
            if (holdAt[place] >= 0 && holds[holdAt[place]].IsFrozen)
            {
                count += holdAt[place] < latest ? 1 : 0;
                latest = holdAt[place];
            }
            else if (place >= _shop.Running.Count && holds.IsPartlyFrozen(steps[place].Job))
            {
                // No release holds back such a job's other lots, so they must at least follow the frozen ones.
                latest = int.MaxValue;
            }
        }
        return count;
    }

    /// <summary>The release with which a step's set-up ends just in time. One that is not early gets a release that changes nothing.</summary>
    private FuzzyNumber ReleaseFor(Floor floor, Step step, double start)
    {
        var (mounting, changeover) = floor.SetupOf(step);
        var setup = mounting + changeover;
        var calendar = _shop.Calendars.Of(step.Machine, step.Mould, _shop.ToolingOf(step).SetupNeeds.For(setup));
        var openBefore = calendar.OpenUntil(start) - setup.Likely;
        var justInTime = setup.Likely == 0 ? start : openBefore > 0 ? calendar.EndAt(openBefore) : 0;
        return Lateness.IsLate(start, floor.StartOf(step).Likely) ? justInTime
            : step.Pieces == 0 ? FuzzyNumber.Min(justInTime, floor.ReadyFor(step))
            : 0;
    }
}
