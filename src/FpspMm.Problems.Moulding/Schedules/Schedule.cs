namespace FpspMm.Problems.Moulding;

/// <summary>A full set of decisions for an instance, with the times that follow from them.</summary>
/// <remarks>Immutable and thread-safe. Times are worked out when first asked for.</remarks>
public sealed class Schedule
{
    private Timetable? _timetable;
    private IReadOnlyList<Decision>? _decisions;

    internal Schedule(MouldingInstance instance, Step[] steps) => (Instance, Steps) = (instance, steps);

    /// <summary>The instance that it schedules.</summary>
    public MouldingInstance Instance { get; }

    /// <summary>Every job, in dispatch order.</summary>
    public IReadOnlyList<Operation> Operations => Timetable.Operations;

    /// <summary>Every maintenance. One after a resource's last job is listed only when forced.</summary>
    public IReadOnlyList<Maintenance> Maintenance => Timetable.Maintenance;

    /// <summary>
    /// The decisions in dispatch order, to edit and pass to <see cref="MouldingInstance.CreateSchedule"/>. They say what was asked
    /// for; <see cref="Maintenance"/> says what is done.
    /// </summary>
    public IReadOnlyList<Decision> Decisions => LazyInitializer.EnsureInitialized(ref _decisions, () => ValueList.Of(Steps.Select(Describe)));

    /// <summary>The end of the last job.</summary>
    public FuzzyNumber Makespan => Totals.Makespan;

    internal Step[] Steps { get; }

    internal Totals Totals => Totals.Of(Instance.Shop, Steps);

    private Timetable Timetable => LazyInitializer.EnsureInitialized(ref _timetable, NewTimetable);

    /// <summary>The value of an objective, whether or not the instance minimises it.</summary>
    public double this[MouldingObjective objective] => Totals[objective];

    /// <summary>The makespan and robustness.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"makespan {Makespan}, expected {Makespan.Expected:0.##}, robustness {Makespan.Deviation:0.##}");

    /// <summary>A timetable that this schedule does not hold on to, for writing many large schedules in turn.</summary>
    internal Timetable NewTimetable() => new(Instance, WithoutIdleMaintenance());

    private Decision Describe(Step step) => new(Instance.Jobs[step.Job].Id, Instance.Shop.ResourceIds[step.Machine])
    {
        MaintainMachine = step.MaintainMachine != 0,
        MaintainMould = step.MaintainMould != 0,
    };

    private Step[] WithoutIdleMaintenance()
    {
        Step[] steps = [.. Steps];
        var isUsedLater = new bool[Instance.Shop.ResourceCount];
        for (var i = steps.Length - 1; i >= 0; i--)
        {
            ref var step = ref steps[i];
            step.MaintainMachine = isUsedLater[step.Machine] ? step.MaintainMachine : default;
            step.MaintainMould = isUsedLater[step.Mould] ? step.MaintainMould : default;
            isUsedLater[step.Machine] = isUsedLater[step.Mould] = true;
        }
        return steps;
    }
}
