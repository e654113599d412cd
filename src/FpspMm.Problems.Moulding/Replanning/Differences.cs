namespace FpspMm.Problems.Moulding;

/// <summary>Tells what a schedule changes of an old plan for the same jobs.</summary>
internal sealed class Differences
{
    private readonly Shop _shop;
    private readonly Step[] _oldSteps;
    private readonly ILookup<string, Operation> _old;

    // For each job, the places of its lots in the old plan; none if it is new.
    private readonly int[][] _oldPlaces;

    /// <param name="oldPlan">The old plan's decisions, with any new jobs among them.</param>
    /// <param name="old">The lots of the jobs that are not new, as they were planned.</param>
    public Differences(Schedule oldPlan, IEnumerable<Operation> old)
    {
        _shop = oldPlan.Instance.Shop;
        _oldSteps = oldPlan.Steps;
        _old = old.ToLookup(operation => operation.Job);
        var places = Enumerable.Range(0, _oldSteps.Length).ToLookup(place => (int)_oldSteps[place].Job);
        _oldPlaces = [.. _shop.Plant.Jobs.Select((job, index) => _old.Contains(job.Id) ? [.. places[index]] : Array.Empty<int>())];
    }

    /// <summary>In the schedule's dispatch order.</summary>
    public List<JobChange> In(Schedule schedule)
    {
        var isChanged = new bool[schedule.Steps.Length];
        MarkChanges(schedule.Steps, isChanged);
        var changes = new List<JobChange>();
        foreach (var (now, hasChanged) in schedule.Operations.Zip(isChanged))
        {
            var old = _old[now.Job].ElementAtOrDefault(now.Lot - 1) ?? _old[now.Job].LastOrDefault();
            if (KindOf(old, now, hasChanged) is { } kind)
                changes.Add(new JobChange(kind, old, now));
        }
        return changes;
    }

    private static JobChangeKind? KindOf(Operation? old, Operation now, bool hasChanged) =>
        old is null ? JobChangeKind.New
        : old.Machine != now.Machine || old.Mould != now.Mould ? JobChangeKind.Reassigned
        : ScheduleCheck.Agree(old.Start.Likely, now.Start.Likely) && ScheduleCheck.Agree(old.End.Likely, now.End.Likely) ? null
        : hasChanged ? JobChangeKind.Resequenced
        : JobChangeKind.Shifted;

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
            oldPlaces[place] = old >= 0 && _oldSteps[old].Machine == step.Machine && _oldSteps[old].Mould == step.Mould ? old : -1;
        }
    }
}
