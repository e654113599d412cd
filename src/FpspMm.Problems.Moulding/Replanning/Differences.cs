namespace FpspMm.Problems.Moulding;

/// <summary>Tells what a schedule changes of an old plan for the same jobs.</summary>
internal sealed class Differences
{
    private readonly ILookup<string, Operation> _old;
    private readonly Step[] _steps;
    private readonly OldLines _lines;

    /// <param name="oldPlan">The old plan's decisions, with any new jobs among them.</param>
    /// <param name="old">The lots of the jobs that are not new, as they were planned.</param>
    public Differences(Schedule oldPlan, IEnumerable<Operation> old)
        : this(oldPlan.Instance, oldPlan.Steps, old.ToLookup(operation => operation.Job))
    {
    }

    private Differences(MouldingInstance instance, Step[] steps, ILookup<string, Operation> old)
    {
        _old = old;
        _steps = steps;
        _lines = new OldLines(instance.Shop, steps, place => old.Contains(instance.Jobs[steps[place].Job].Id) ? 0 : null);
    }

    /// <summary>The same for an instance that has further jobs after these.</summary>
    public Differences On(MouldingInstance instance) => new(instance, _steps, _old);

    /// <summary>In the schedule's dispatch order.</summary>
    public List<JobChange> In(Schedule schedule)
    {
        var moved = MovedPlaces(schedule);
        var running = schedule.Operations.Take(schedule.Instance.Running.Count).ToHashSet();
        var before = schedule.Operations.GroupBy(lot => lot.Job).SelectMany(lots => Pair([.. lots], running)).ToDictionary(each => (LotId)each.Now, each => each.Old);
        var changes = new List<JobChange>();
        for (var place = 0; place < schedule.Steps.Length; place++)
        {
            var now = schedule.Operations[place];
            if (KindOf(before[now], now, moved.Contains(place)) is { } kind)
                changes.Add(new JobChange(kind, before[now], now));
        }
        return changes;
    }

    private static bool SharePlace(Operation first, Operation second) => first.Machine == second.Machine && first.Mould == second.Mould;

    private static JobChangeKind? KindOf(Operation? old, Operation now, bool hasMoved) =>
        old is null ? JobChangeKind.New
        : !SharePlace(old, now) ? JobChangeKind.Reassigned
        : ScheduleCheck.Agree(old.Start.Likely, now.Start.Likely) && ScheduleCheck.Agree(old.End.Likely, now.End.Likely) ? null
        : hasMoved ? JobChangeKind.Resequenced
        : JobChangeKind.Shifted;

    private HashSet<int> MovedPlaces(Schedule schedule)
    {
        var moved = new HashSet<int>();
        foreach (var places in Enumerable.Range(0, schedule.Steps.Length).GroupBy(place => (int)schedule.Steps[place].Machine))
        {
            var isMoved = _lines.Moved(places.Key, [.. places.Select(place => LineLot.Of(schedule.Instance.Shop, schedule.Steps[place], place))]);
            moved.UnionWith(places.Where((_, rank) => isMoved[rank]));
        }
        return moved;
    }

    /// <summary>A job's lots are numbered anew in each plan, so each goes with an old one on its machine and mould, and of its size, if there is one.</summary>
    private IEnumerable<(Operation Now, Operation? Old)> Pair(Operation[] lots, HashSet<Operation> running)
    {
        var all = _old[lots[0].Job];
        List<Operation> left = [.. all];
        Operation? Take(Predicate<Operation> suits)
        {
            var old = left.Find(suits);
            left.RemoveAll(each => ReferenceEquals(each, old));
            return old;
        }

        // A running lot has only its rest, so its size says nothing.
        var paired = Array.ConvertAll(lots, now => Take(old => SharePlace(old, now) && (running.Contains(now) || old.Pieces == now.Pieces)));
        for (var i = 0; i < lots.Length; i++)
            paired[i] ??= Take(old => SharePlace(old, lots[i]));
        for (var i = 0; i < lots.Length; i++)
            paired[i] ??= Take(old => old.Pieces == lots[i].Pieces);
        return [.. lots.Zip(paired, (now, old) => (now, old ?? Take(_ => true) ?? all.LastOrDefault(each => SharePlace(each, now)) ?? all.LastOrDefault()))];
    }
}
