namespace FpspMm.Problems.Moulding;

/// <summary>An instance's objectives and their evaluation, whatever the representation.</summary>
internal abstract class MouldingProblem(MouldingInstance instance) : IProblem<Schedule>
{
    // Sums of a great many times are off by far less than this share of the longest job, and true differences are far more.
    private const double Noise = 1e-8;

    public string Name => instance.Name;

    public bool IsThreadSafe => true;

    public IReadOnlyList<Objective> Objectives { get; } = ValueList.Of(instance.Objectives.Select(objective =>
        Objective.Minimize(ObjectiveNames.NameOf(objective)) with { Tolerance = Noise * instance.Shop.Durations.Max(time => time.Worst) }));

    protected MouldingInstance Instance => instance;

    protected MouldingObjective[] Goals { get; } = [.. instance.Objectives];

    public void Evaluate(Schedule solution, Scorecard card) => Totals.Of(instance.Shop, StepsOf(solution)).WriteTo(card, Goals);

    /// <summary>A schedule of another instance is taken over by its decisions, if they fit this one.</summary>
    protected Step[] StepsOf(Schedule schedule) => (schedule.Instance == instance ? schedule : instance.CreateSchedule(schedule.Decisions)).Steps;
}
