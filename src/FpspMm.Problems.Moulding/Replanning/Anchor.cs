namespace FpspMm.Problems.Moulding;

/// <summary>Ties a search to an old plan, as a constraint: pinned jobs must not start later, and only so many lots may change.</summary>
internal sealed class Anchor
{
    [ThreadStatic]
    private static double[]? t_starts;

    private readonly Shop _shop;
    private readonly int? _mostChanges;
    private readonly (int Job, double Start)[] _pins;

    // For each job, the places of its lots in the old plan; none if it is new.
    private readonly int[][] _oldPlaces;

    /// <param name="oldPlan">The old plan's decisions on the remaining instance, with any new jobs at the end.</param>
    /// <param name="oldJobCount">How many of the instance's jobs are not new; they come first.</param>
    /// <param name="pins">The likely start of each pinned job.</param>
    /// <param name="mostChanges">The limit on changed lots, if any.</param>
    public Anchor(Schedule oldPlan, int oldJobCount, Dictionary<string, double> pins, int? mostChanges)
    {
        OldPlan = oldPlan;
        _shop = oldPlan.Instance.Shop;
        _mostChanges = mostChanges;
        _pins = [.. pins.Select(pin => (_shop.JobIndex[pin.Key], pin.Value))];
        var places = Enumerable.Range(0, oldPlan.Steps.Length).ToLookup(place => (int)oldPlan.Steps[place].Job);
        _oldPlaces = [.. Enumerable.Range(0, _shop.JobCount).Select(job => job < oldJobCount ? [.. places[job]] : Array.Empty<int>())];
    }

    public Schedule OldPlan { get; }

    public bool HasLimits => _mostChanges is not null || _pins.Length > 0;

    public double Violation(ReadOnlySpan<Step> steps)
    {
        // The limit on changes can always be kept, so breaking it outweighs any delay of a pin.
        double violation = _mostChanges is { } most ? Math.Max(0, MarkChanges(steps, Scratch<bool>.Take(steps.Length)) - most) : 0;

        // Rounded, so that plans with the same unavoidable delay tie and are compared on their objectives.
        var delay = _pins.Length > 0 ? Math.Round(DelayOfPins(steps) / (_shop.MeanWork + 1e-9), 6) : 0;
        return violation + delay / (1 + delay);
    }

    /// <summary>
    /// Marks, by place, the lots of old jobs that are on another machine or mould or are further ones, and the fewest that explain
    /// each machine's new order: those outside a longest subsequence that kept its order. Returns their number.
    /// </summary>
    public int MarkChanges(ReadOnlySpan<Step> steps, Span<bool> isChanged)
    {
        var count = steps.Length;
        var scratch = Scratch<int>.Take(4 * count + _shop.JobCount + 2 * _shop.MachineCount);
        var oldPlaces = scratch[..count];
        FindOldPlaces(steps, oldPlaces, lotCounts: scratch.Slice(count, _shop.JobCount));
        var changes = 0;
        for (var place = 0; place < count; place++)
        {
            isChanged[place] = _oldPlaces[steps[place].Job].Length > 0;
            changes += isChanged[place] ? 1 : 0;
        }
        return changes - UnmarkKept(steps, oldPlaces, isChanged, scratch[count..]);
    }

    /// <summary>The longest rising subsequence of old places on each machine, by patience sorting.</summary>
    private int UnmarkKept(ReadOnlySpan<Step> steps, ReadOnlySpan<int> oldPlaces, Span<bool> isChanged, Span<int> scratch)
    {
        var count = steps.Length;
        var tails = scratch[..count];
        var tailKeys = scratch.Slice(count, count);
        var before = scratch.Slice(2 * count, count);
        var firsts = scratch.Slice(3 * count, _shop.MachineCount);
        var lengths = scratch.Slice(3 * count + _shop.MachineCount, _shop.MachineCount);
        lengths.Clear();
        foreach (var step in steps)
            lengths[step.Machine]++;
        for (var machine = 0; machine < firsts.Length; machine++)
            firsts[machine] = machine == 0 ? 0 : firsts[machine - 1] + lengths[machine - 1];
        lengths.Clear();

        for (var place = 0; place < count; place++)
        {
            if (oldPlaces[place] < 0)
                continue;
            var machine = steps[place].Machine;
            var length = ~tailKeys.Slice(firsts[machine], lengths[machine]).BinarySearch(oldPlaces[place]);
            tails[firsts[machine] + length] = place;
            tailKeys[firsts[machine] + length] = oldPlaces[place];
            before[place] = length == 0 ? -1 : tails[firsts[machine] + length - 1];
            lengths[machine] = Math.Max(lengths[machine], length + 1);
        }
        var kept = 0;
        for (var machine = 0; machine < firsts.Length; machine++)
        {
            kept += lengths[machine];
            for (var place = lengths[machine] == 0 ? -1 : tails[firsts[machine] + lengths[machine] - 1]; place >= 0; place = before[place])
                isChanged[place] = false;
        }
        return kept;
    }

    /// <summary>For each lot, the old place of the one with its number, if that had the same machine and mould; else -1.</summary>
    private void FindOldPlaces(ReadOnlySpan<Step> steps, Span<int> oldPlaces, Span<int> lotCounts)
    {
        lotCounts.Clear();
        for (var place = 0; place < steps.Length; place++)
        {
            var step = steps[place];
            var lot = lotCounts[step.Job]++;
            var old = lot < _oldPlaces[step.Job].Length ? _oldPlaces[step.Job][lot] : -1;
            oldPlaces[place] = old >= 0 && OldPlan.Steps[old].Machine == step.Machine && OldPlan.Steps[old].Mould == step.Mould ? old : -1;
        }
    }

    private double DelayOfPins(ReadOnlySpan<Step> steps)
    {
        var starts = t_starts is { } buffer && buffer.Length >= steps.Length ? buffer : t_starts = new double[2 * steps.Length];
        new Floor(_shop, FloorState.Borrow(_shop)).Play(steps, new StartLog(starts));
        var earliest = Scratch<double>.Take(_shop.JobCount);
        earliest.Fill(double.PositiveInfinity);
        for (var place = 0; place < steps.Length; place++)
            earliest[steps[place].Job] = Math.Min(earliest[steps[place].Job], starts[place]);
        var delay = 0.0;
        foreach (var (job, start) in _pins)
            delay += Math.Max(0, earliest[job] - start);
        return delay;
    }

    private readonly struct StartLog(double[] starts) : IStartLog
    {
        public void Note(int index, FuzzyNumber machineFree, FuzzyNumber mouldFree, FuzzyNumber start) => starts[index] = start.Likely;
    }
}
