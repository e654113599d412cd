namespace FpspMm.Problems.Moulding;

/// <summary>Ties a search to an old plan, as a constraint: pinned jobs must not start later, and only so many jobs may change.</summary>
internal sealed class Anchor
{
    [ThreadStatic]
    private static double[]? t_starts;

    private readonly Shop _shop;
    private readonly int? _mostChanges;
    private readonly double[]? _latestStart;

    // For each job that the old plan had, its step and place there.
    private readonly (Step Step, int Place)?[] _old;

    /// <param name="oldPlan">The old plan's decisions on the remaining instance, with any new jobs at the end.</param>
    /// <param name="oldJobCount">How many of its jobs are not new.</param>
    /// <param name="pins">The likely start of each pinned job.</param>
    /// <param name="mostChanges">The limit on changed jobs, if any.</param>
    public Anchor(Schedule oldPlan, int oldJobCount, Dictionary<string, double> pins, int? mostChanges)
    {
        (OldPlan, _shop, _mostChanges) = (oldPlan, oldPlan.Instance.Shop, mostChanges);
        _latestStart = pins.Count == 0 ? null : [.. oldPlan.Instance.Jobs.Select(job => pins.GetValueOrDefault(job.Id, double.PositiveInfinity))];
        _old = new (Step, int)?[_shop.JobCount];
        for (var place = 0; place < oldJobCount; place++)
            _old[oldPlan.Steps[place].Job] = (oldPlan.Steps[place], place);
    }

    public Schedule OldPlan { get; }

    public double Violation(ReadOnlySpan<Step> steps)
    {
        // The limit on changes can always be kept, so breaking it outweighs any delay of a pin.
        double violation = _mostChanges is { } most ? Math.Max(0, MarkChanges(steps, Scratch<bool>.Take(steps.Length)) - most) : 0;
        if (_latestStart is null)
            return violation;
        var starts = t_starts is { } buffer && buffer.Length >= steps.Length ? buffer : t_starts = new double[steps.Length];
        new Floor(_shop, FloorState.Borrow(_shop)).Play(steps, new StartLog(starts));
        var delay = 0.0;
        for (var place = 0; place < steps.Length; place++)
            delay += Math.Max(0, starts[place] - _latestStart[steps[place].Job]);
        // Rounded, so that plans with the same unavoidable delay tie and are compared on their objectives.
        delay = Math.Round(delay / (_shop.MeanWork + 1e-9), 6);
        return violation + delay / (1 + delay);
    }

    /// <summary>
    /// Marks, by place, the old jobs on another machine or mould, and the fewest that explain each machine's new order: those outside
    /// a longest subsequence that kept its order. Returns their number.
    /// </summary>
    public int MarkChanges(ReadOnlySpan<Step> steps, Span<bool> isChanged)
    {
        // One subsequence serves all machines, as they are taken one after the other with keys that keep them apart.
        var count = steps.Length;
        var scratch = Scratch<int>.Take(4 * count + _shop.MachineCount + 1);
        Span<int> byMachine = scratch[..count], tails = scratch.Slice(count, count), tailKeys = scratch.Slice(2 * count, count), before = scratch.Slice(3 * count, count), next = scratch[(4 * count)..];
        next.Clear();
        foreach (var step in steps)
            next[step.Machine + 1]++;
        for (var machine = 1; machine < next.Length; machine++)
            next[machine] += next[machine - 1];
        for (var place = 0; place < count; place++)
            byMachine[next[steps[place].Machine]++] = place;

        int kept = 0, oldJobs = 0;
        foreach (var place in byMachine)
        {
            var step = steps[place];
            oldJobs += (isChanged[place] = _old[step.Job] is not null) ? 1 : 0;
            if (_old[step.Job] is not var (was, oldPlace) || was.Machine != step.Machine || was.Mould != step.Mould)
                continue;
            var key = step.Machine * count + oldPlace;
            var length = ~tailKeys[..kept].BinarySearch(key);
            (tails[length], tailKeys[length], before[place], kept) = (place, key, length == 0 ? -1 : tails[length - 1], Math.Max(kept, length + 1));
        }
        for (var place = kept == 0 ? -1 : tails[kept - 1]; place >= 0; place = before[place])
            isChanged[place] = false;
        return oldJobs - kept;
    }

    private readonly struct StartLog(double[] starts) : IStartLog
    {
        public void Note(int index, FuzzyNumber machineFree, FuzzyNumber mouldFree, FuzzyNumber start) => starts[index] = start.Likely;
    }
}
