namespace FpspMm.Problems.Moulding;

/// <summary>
/// Plays steps so that pinned lots wait for their starts, and asks the rules on lines too. A release holds back the set-up, whose
/// length depends on the lot before. So each schedule needs releases of its own, which are worked out as it is played.
/// </summary>
internal static class TiedTimer
{
    public static Totals Play(Shop shop, ReadOnlySpan<Step> steps, Rulebook rules) =>
        Play(shop, steps, rules, Scratch<FuzzyNumber>.Take(shop.JobCount), Scratch<LineLot>.Take(2 * steps.Length));

    /// <param name="shop">The instance, with its ties.</param>
    /// <param name="steps">The schedule.</param>
    /// <param name="rules">Those that are to be asked.</param>
    /// <param name="releases">Gets the one that each job needs.</param>
    /// <param name="lots">Twice as long as the steps. Its first half gets their times.</param>
    public static Totals Play(Shop shop, ReadOnlySpan<Step> steps, Rulebook rules, Span<FuzzyNumber> releases, Span<LineLot> lots)
    {
        var hasBegun = Scratch<bool>.Take(shop.JobCount);
        var state = FloorState.Borrow(shop);
        var shown = rules.Borrow();
        var floor = new Floor(shop, state, shown);
        hasBegun.Clear();
        releases.Clear();
        for (var place = 0; place < steps.Length; place++)
        {
            var step = steps[place];
            floor.Prepare(step.Machine, step.MaintainMachine);
            floor.Prepare(step.Mould, step.MaintainMould);
            if (!hasBegun[step.Job] && shop.Ties?.Held?.AwaitedBy(step.Job, step.Machine, step.Mould) is { } hold)
                releases[step.Job] = ReleaseFor(shop, floor, step, hold);
            hasBegun[step.Job] = true;
            floor.HoldBack(step, releases[step.Job]);
            var (mounting, changeover) = floor.SetupOf(step);
            var production = floor.Produce(step, out var setUp);
            floor.Maintain(step.Machine, (step.MaintainMachine & Step.After) != 0);
            floor.Maintain(step.Mould, (step.MaintainMould & Step.After) != 0);
            lots[place] = LineLot.Of(shop, step, place) with
            {
                SetupStart = (mounting + changeover).Worst == 0 ? production.Start.Likely : setUp.Start.Likely,
                Start = production.Start.Likely,
                End = production.End.Likely,
            };
        }
        var totals = shown?.Complete(state.Totals) ?? state.Totals;
        AskOfLines(shop, steps, rules, lots, ref totals);
        return totals;
    }

    private static void AskOfLines(Shop shop, ReadOnlySpan<Step> steps, Rulebook rules, Span<LineLot> lots, ref Totals totals)
    {
        var line = lots[steps.Length..];
        for (var machine = 0; machine < shop.MachineCount && rules.OnLines.Length > 0; machine++)
        {
            var count = 0;
            for (var place = 0; place < steps.Length; place++)
            {
                if (steps[place].Machine == machine)
                    line[count++] = lots[place];
            }
            foreach (var (goal, cost) in rules.OnLines)
                totals.Rules[goal.Slot] += cost(machine, line[..count]);
        }
    }

    /// <summary>A lot that is not early gets a release that changes nothing.</summary>
    private static FuzzyNumber ReleaseFor(Shop shop, Floor floor, Step step, Hold hold)
    {
        var (mounting, changeover) = floor.SetupOf(step);
        var setup = mounting + changeover;
        var justInTime = hold.JustInTime(shop.Calendars.Of(step.Machine, step.Mould, shop.ToolingOf(step).SetupNeeds.For(setup)), setup.Likely);
        return Lateness.IsLate(hold.Pin.Start.GetValueOrDefault(), floor.StartOf(step).Likely) ? justInTime
            : step.Pieces == 0 ? FuzzyNumber.Min(justInTime, floor.ReadyFor(step))
            : 0;
    }
}
