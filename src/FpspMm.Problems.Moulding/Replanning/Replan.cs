namespace FpspMm.Problems.Moulding;

/// <summary>How to replan. Immutable.</summary>
public sealed record ReplanOptions
{
    /// <summary>
    /// The ids of jobs that keep their machine, their mould and their start. If the news leaves no way to start one on time, it starts
    /// as soon as it can, whatever that costs in the objectives.
    /// </summary>
    public IReadOnlyList<string> Pinned { get; init => field = ValueList.Of(value); } = [];

    /// <summary>The most old jobs that may change machine, mould or place in a machine's order. The default, null, is no limit.</summary>
    public int? MostChanges { get; init => field = value is { } count ? Guard.AtLeast(count, 0) : null; }

    /// <summary>The optimizer, seed and the like. The old plan is always a warm start.</summary>
    public SolveOptions Solving { get; init; } = new();
}

/// <summary>How a job differs from the old plan.</summary>
public enum ChangeKind
{
    /// <summary>It is a new order.</summary>
    New,

    /// <summary>It has another machine or mould.</summary>
    Reassigned,

    /// <summary>It has another place in its machine's order.</summary>
    Resequenced,

    /// <summary>Only its times differ, as a result of the rest.</summary>
    Shifted,
}

/// <summary>A job that is not as in the old plan.</summary>
/// <param name="Kind">How it differs.</param>
/// <param name="Old">The job in the old plan; null if it is new.</param>
/// <param name="New">The job in the new plan.</param>
public sealed record Change(ChangeKind Kind, Operation? Old, Operation New);

/// <summary>A new plan for the work that has not begun. Immutable.</summary>
public sealed class Replan
{
    private readonly Anchor _anchor;
    private readonly Dictionary<string, Operation> _old;

    internal Replan(MouldingResult result, Present present, Anchor anchor, Dictionary<string, Operation> old)
    {
        (Result, _anchor, _old) = (result, anchor, old);
        (BegunOperations, BegunMaintenance) = (present.Operations.AsReadOnly(), present.Maintenance.AsReadOnly());
        Changes = ChangesIn(result.Recommended);
    }

    /// <summary>
    /// The new schedules. Their instance is the remaining problem, on the same clock: replan from there the next time. The recommended
    /// one is no worse than <see cref="Unchanged"/> in any objective but robustness, unless pins force it to be.
    /// </summary>
    public MouldingResult Result { get; }

    /// <summary>What carrying on with the old plan would now give, with any new jobs at its end.</summary>
    public Schedule Unchanged => _anchor.OldPlan;

    /// <summary>The finished and running jobs, with their real times.</summary>
    public IReadOnlyList<Operation> BegunOperations { get; }

    /// <summary>The maintenance that counts as done or under way.</summary>
    public IReadOnlyList<Maintenance> BegunMaintenance { get; }

    /// <summary>What the recommended schedule changes.</summary>
    public IReadOnlyList<Change> Changes { get; }

    /// <summary>What a schedule of the remaining problem changes, in its dispatch order.</summary>
    /// <exception cref="InvalidInputException">It is a schedule of other jobs.</exception>
    public IReadOnlyList<Change> ChangesIn(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        schedule = Result.Instance.Adopt(schedule);
        var (isChanged, changes) = (new bool[schedule.Steps.Length], new List<Change>());
        _anchor.MarkChanges(schedule.Steps, isChanged);
        foreach (var (now, hasChanged) in schedule.Operations.Zip(isChanged))
        {
            if (!_old.TryGetValue(now.Job, out var old))
                changes.Add(new Change(ChangeKind.New, null, now));
            else if (hasChanged)
                changes.Add(new Change(old.Machine == now.Machine && old.Mould == now.Mould ? ChangeKind.Resequenced : ChangeKind.Reassigned, old, now));
            else if (!ScheduleCheck.Agree(old.Start.Likely, now.Start.Likely) || !ScheduleCheck.Agree(old.End.Likely, now.End.Likely))
                changes.Add(new Change(ChangeKind.Shifted, old, now));
        }
        return changes;
    }
}
