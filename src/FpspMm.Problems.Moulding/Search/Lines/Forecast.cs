using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// Estimates what an exchange would cost from its machines' rows alone, as if moulds, maintenance and pools held work up as they do
/// now. Most moves are hopeless, and end here at a fraction of the cost of timing them.
/// </summary>
/// <remarks>
/// What follows the change on a machine is first priced in one step, by the weight that is late there. Tardiness is convex, so that is
/// never too much; only a move that passes is followed lot by lot.
/// </remarks>
internal sealed class Forecast(Terrain terrain, Lineup lineup, Prices prices, SoftMakespan makespan)
{
    /// <summary>The most machines that one move may change.</summary>
    public const int MostMachines = 6;

    private readonly Shop _shop = terrain.Shop;
    private readonly bool _mayWait = terrain.SharesMoulds || terrain.Shop.Rules.HasReleases;
    private readonly AlignedArray<Tail> _tails = new(MostMachines);

    /// <summary>Whether the present move is to be timed, whatever this would say of it.</summary>
    public bool StandsAside { get; set; }

    /// <summary>Is told of each move, while a rule has a price.</summary>
    public RuleForecast? Rules { get; set; }

    /// <summary>Whether two stretches may be worth exchanging. On one machine, the first is the earlier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Favours(Stretch a, Stretch b, double allowance)
    {
        var run = default(Run);
        Rules?.Rows.Clear();
        Begin(ref run, a);
        if (!Carry(ref run, b, before: a))
            return false;
        if (a.Machine == b.Machine)
        {
            var between = Enter(ref run, new Stretch(a.Machine, a.End, b.First - a.End));
            Rules?.Rows.Shift(between);
            Follow(ref run, between);
        }
        else
        {
            Finish(ref run, a, b.Count);
            Begin(ref run, b);
        }
        if (!Carry(ref run, a, before: b))
            return false;
        Finish(ref run, b, a.Count + (a.Machine == b.Machine ? 1 : 0));
        return IsWithin(ref run, allowance);
    }

    /// <summary>The same if stretches on different machines each take the place of the next, and the last that of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Favours(ReadOnlySpan<Stretch> round, double allowance)
    {
        var run = default(Run);
        Rules?.Rows.Clear();
        var arriving = round[^1];
        foreach (var leaving in round)
        {
            Begin(ref run, leaving);
            if (!Carry(ref run, arriving, before: leaving))
                return false;
            Finish(ref run, leaving, arriving.Count);
            arriving = leaving;
        }
        return IsWithin(ref run, allowance);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin(ref Run run, Stretch leaving)
    {
        ref readonly var before = ref lineup[leaving.Machine, leaving.First - 1];
        run.Machine = leaving.Machine;
        run.Time = before.End;
        run.Mould = before.Mould;
        run.Family = before.Family;
        Rules?.Rows.Open(leaving.Machine, leaving.First);
    }

    /// <summary>Goes on with lots from elsewhere, which take the place of a stretch; false if one does not fit the machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Carry(ref Run run, Stretch arriving, Stretch before)
    {
        var nextMould = _shop.HasSpareMoulds ? Toolings.MouldAfter(lineup, before) : -1;
        foreach (ref readonly var entry in lineup[arriving])
        {
            var toolings = _shop.ToolingsOf[entry.Job];
            var choice = Toolings.Choose(toolings, entry.Choice, run.Machine, run.Mould, nextMould);
            if (choice < 0)
                return false;
            var tooling = toolings[choice];
            var shots = _shop.Lots.AreUsed ? tooling.Yield.ShotsFor(entry.Pieces) : tooling.Shots;
            var setup = lineup.SetupBetween(run.Machine, run.Mould, run.Family, tooling.Mould, entry.Family);
            var start = _shop.Rules.HasReleases ? Cases.Max(run.Time, Cases.Of(terrain.Terms[entry.Job].Release)) : run.Time;
            run.Time = start + setup + Cases.Of(tooling.UnitTimeOn(run.Machine)) * shots;
            run.Setup += setup - entry.Setup;
            run.Mould = tooling.Mould;
            run.Family = entry.Family;
            Charge(ref run, entry);
            Rules?.Rows.Place(entry.Lot, tooling.Mould, setup, run.Time);
        }
        return true;
    }

    /// <summary>Goes on with the first of some lots that stay in their order, which alone has a new set-up, and returns the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Stretch Enter(ref Run run, Stretch staying)
    {
        if (staying.Count == 0)
            return staying;
        ref readonly var first = ref lineup[staying.Machine, staying.First];
        var setup = lineup.SetupBetween(run.Machine, run.Mould, run.Family, first.Mould, first.Family);
        var moreSetup = setup - first.Setup;
        run.Time = Cases.Max(run.Time, first.Ready) + moreSetup + first.Length;
        run.Setup += moreSetup;
        run.Mould = first.Mould;
        run.Family = first.Family;
        Charge(ref run, first);
        Rules?.Rows.Place(first.Lot, first.Mould, setup, run.Time);
        return new Stretch(staying.Machine, staying.First + 1, staying.Count - 1);
    }

    /// <summary>Goes on, one by one, with lots that keep their set-ups.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(ref Run run, Stretch staying)
    {
        var entries = lineup[staying];
        if (entries.IsEmpty)
            return;
        var time = run.Time;
        var delay = run.Delay;
        var countsMisses = prices.LateJobs > 0;
        foreach (ref readonly var entry in entries)
        {
            time = Cases.Max(time, entry.Ready) + entry.Length;
            delay += DelayOf(entry, time);
            if (countsMisses)
                run.Misses += MissesOf(entry, time);
        }
        run.Time = time;
        run.Delay = delay;
        run.Mould = entries[^1].Mould;
        run.Family = entries[^1].Family;
    }

    /// <summary>Prices the rest of a machine's row roughly, and notes it for a closer look.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Finish(ref Run run, Stretch left, int arrivals)
    {
        var machine = left.Machine;
        var count = lineup.CountOn(machine);
        var rest = Enter(ref run, new Stretch(machine, left.End, count - left.End));
        var end = run.Time;
        if (rest.Count > 0)
        {
            Rules?.Rows.Shift(rest);
            var shift = run.Time - lineup[machine, rest.First - 1].End;
            end = lineup[machine, count - 1].End + shift;
            if (shift != Vector256<double>.Zero && (prices.WeighsDates || _mayWait))
            {
                // A delay is taken up by the waits in the row, at most.
                var sums = lineup.SumsOver(rest);
                shift = Cases.Max(shift - sums.Waiting, Cases.Min(shift, default));
                end = lineup[machine, count - 1].End + shift;
                run.RoughDelay += shift * sums.LateWeight;
                _tails[run.TailCount++] = new Tail { Time = run.Time, RoughEnd = end, Lots = rest };
            }
        }
        if (prices.WeighsMakespan)
            run.Growth += makespan.Growth(machine, count - left.Count + arrivals > 0 ? Cases.Expected(end) : double.NegativeInfinity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWithin(ref Run run, double allowance)
    {
        // Late jobs are not convex, and have no rough price.
        var least = prices.LateJobs == 0 ? RiseOf(run, run.Delay + run.RoughDelay) : double.NegativeInfinity;
        if (Rules is null ? least > allowance : Rules.RulesOut(least - allowance))
            return false;
        foreach (ref readonly var tail in _tails.Span[..run.TailCount])
        {
            run.Time = tail.Time;
            Follow(ref run, tail.Lots);
            if (!prices.WeighsMakespan)
                continue;
            run.Growth -= makespan.Growth(tail.Lots.Machine, Cases.Expected(tail.RoughEnd));
            run.Growth += makespan.Growth(tail.Lots.Machine, Cases.Expected(run.Time));
        }
        var rise = RiseOf(run, run.Delay);
        return Rules is null ? rise <= allowance : Rules.WinsBack(rise - allowance);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RiseOf(in Run run, Vector256<double> delay)
    {
        var rise = Cases.Expected(delay * prices.Tardiness + run.Misses * prices.LateJobs + run.Setup * prices.SetupTime);
        return prices.WeighsMakespan ? rise + prices.Makespan * makespan.Rise(run.Growth) : rise;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Charge(ref Run run, in Entry entry)
    {
        run.Delay += DelayOf(entry, run.Time);
        if (prices.LateJobs > 0)
            run.Misses += MissesOf(entry, run.Time);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> DelayOf(in Entry entry, Vector256<double> end) => Lateness.MoreDelay(entry.End, end, entry.Due, entry.Weight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> MissesOf(in Entry entry, Vector256<double> end) => Lateness.MoreMisses(entry.End, end, entry.Due, entry.Weight);

    /// <summary>How far a machine's new row has come, and the changes on all rows so far.</summary>
    private struct Run
    {
        public Vector256<double> Time;
        public Vector256<double> Delay;
        public Vector256<double> RoughDelay;
        public Vector256<double> Misses;
        public Vector256<double> Setup;
        public double Growth;
        public int Machine;
        public int Mould;
        public int Family;
        public int TailCount;
    }

    /// <summary>The last lots of a row, and when the lot before them now ends.</summary>
    private struct Tail
    {
        public Vector256<double> Time;
        public Vector256<double> RoughEnd;
        public Stretch Lots;
    }
}
