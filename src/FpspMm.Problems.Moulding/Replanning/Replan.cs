namespace FpspMm.Problems.Moulding;

/// <summary>A new plan for the work that is not finished. Immutable.</summary>
public sealed class Replan
{
    private readonly Anchor _anchor;
    private readonly ILookup<string, Operation> _old;

    internal Replan(MouldingResult result, Present present, Anchor anchor, ILookup<string, Operation> old)
    {
        (Result, _anchor, _old) = (result, anchor, old);
        (BegunOperations, BegunMaintenance) = (present.Operations.AsReadOnly(), present.Maintenance.AsReadOnly());
        Changes = ChangesIn(result.Recommended);
    }

    /// <summary>
    /// The new schedules. Their instance is the remaining problem, with the running jobs and on the same clock: replan from there the
    /// next time. Unless pins force it to be, the recommended one is no worse than <see cref="Unchanged"/> in any objective but
    /// robustness; tardiness and set-up time count together, at the <see cref="SolveOptions.SetupRate"/>.
    /// </summary>
    public MouldingResult Result { get; }

    /// <summary>What carrying on with the old plan would now give, with any new jobs at its end.</summary>
    public Schedule Unchanged => _anchor.OldPlan;

    /// <summary>The finished and running jobs, with their real times.</summary>
    public IReadOnlyList<Operation> BegunOperations { get; }

    /// <summary>The maintenance that counts as done or under way.</summary>
    public IReadOnlyList<Maintenance> BegunMaintenance { get; }

    /// <summary>What the recommended schedule changes.</summary>
    public IReadOnlyList<JobChange> Changes { get; }

    /// <summary>What a schedule of the remaining problem changes, in its dispatch order.</summary>
    /// <exception cref="InvalidInputException">It is a schedule of other jobs.</exception>
    public IReadOnlyList<JobChange> ChangesIn(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        schedule = Result.Instance.Adopt(schedule);
        var (isChanged, changes) = (new bool[schedule.Steps.Length], new List<JobChange>());
        _anchor.MarkChanges(schedule.Steps, isChanged);
        foreach (var (now, hasChanged) in schedule.Operations.Zip(isChanged))
        {
            if ((_old[now.Job].ElementAtOrDefault(now.Lot - 1) ?? _old[now.Job].LastOrDefault()) is not { } old)
                changes.Add(new JobChange(JobChangeKind.New, null, now));
            else if (hasChanged)
                changes.Add(new JobChange(old.Machine == now.Machine && old.Mould == now.Mould ? JobChangeKind.Resequenced : JobChangeKind.Reassigned, old, now));
            else if (!ScheduleCheck.Agree(old.Start.Likely, now.Start.Likely) || !ScheduleCheck.Agree(old.End.Likely, now.End.Likely))
                changes.Add(new JobChange(JobChangeKind.Shifted, old, now));
        }
        return changes;
    }
}
