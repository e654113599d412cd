using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>A new plan for the work that is not finished. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<Replan>))]
[JsonRefusal("Store its Result and the Instance of that, and read them with MouldingResult.Parse.")]
public sealed class Replan
{
    private readonly Differences _differences;
    private readonly Func<Schedule, IEnumerable<Operation>> _droppedBy;

    internal Replan(Schedule previous, MouldingResult result, Schedule unchanged, Differences differences, Func<Schedule, IEnumerable<Operation>> droppedBy)
    {
        Result = result;
        Unchanged = unchanged;
        _differences = differences;
        _droppedBy = droppedBy;
        Previous = previous;
        Changes = ChangesIn(result.Recommended);
        DroppedOperations = ValueList.Of(droppedBy(result.Recommended));
    }

    /// <summary>
    /// The new schedules. Their instance is the remaining problem, with the running jobs and on the same clock: replan from there the
    /// next time. Unless pins force it to be, the recommended one is no worse than <see cref="Unchanged"/> in any objective but
    /// robustness; tardiness and set-up time count together, at the <see cref="SolveOptions.SetupRate"/>.
    /// </summary>
    public MouldingResult Result { get; }

    /// <summary>The schedule that was replanned. Each <see cref="JobChange.Old"/> is one of its operations.</summary>
    public Schedule Previous { get; }

    /// <summary>What carrying on with the old plan would now give, with any new jobs at its end. With pins, its instance has releases of its own.</summary>
    public Schedule Unchanged { get; }

    /// <summary>The jobs that are running, and those that this news has finished or stopped, with their real times.</summary>
    public IReadOnlyList<Operation> BegunOperations { get; internal init; } = [];

    /// <summary>
    /// The unfinished lots of the old plan that the recommended schedule does without: those of orders that are no longer wanted, and those
    /// that it joins to another lot. A further order that is dropped has its job's lot, under its own id.
    /// </summary>
    public IReadOnlyList<Operation> DroppedOperations { get; }

    /// <summary>The options that it was made with.</summary>
    public ReplanOptions Options { get; internal init; } = new();

    /// <summary>The maintenance that counts as done or under way.</summary>
    public IReadOnlyList<Maintenance> BegunMaintenance { get; internal init; } = [];

    /// <summary>Whatever the plant or the planner asked for and the plan cannot keep, and what is doubtful in the news, a sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The price of a change that was used: the <see cref="ReplanOptions.ChangePrice"/>, or its default for this plant.</summary>
    public double ChangePrice { get; internal init; }

    /// <summary>
    /// What fewer or more changes would give: up to three schedules each way that the search has passed, by the jobs that they move.
    /// There are none if changes have no price. With pins, each has an instance of its own.
    /// </summary>
    public IReadOnlyList<Schedule> Alternatives { get; internal init; } = [];

    /// <summary>What the recommended schedule changes.</summary>
    public IReadOnlyList<JobChange> Changes { get; }

    /// <summary>What a schedule of the remaining problem changes, in its dispatch order.</summary>
    /// <exception cref="InvalidInputException">It is a schedule of other jobs.</exception>
    public IReadOnlyList<JobChange> ChangesIn(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        return _differences.In(schedule == Unchanged || Alternatives.Contains(schedule) ? schedule : Result.Instance.Adopt(schedule));
    }

    /// <summary>
    /// This replan with the plan that keeps a promise as its result, so that its changes are all that the floor has to know.
    /// It has no alternatives, and its <see cref="Unchanged"/> lacks the order.
    /// </summary>
    /// <param name="promise">One that was made on a schedule of this replan.</param>
    /// <exception cref="InvalidInputException">It was made on a schedule of other work.</exception>
    public Replan Keeping(Promise promise)
    {
        ArgumentNullException.ThrowIfNull(promise);
        static IEnumerable<string> IdsIn(MouldingInstance plant, int jobs) =>
            plant.Jobs.Take(jobs).Select(job => job.Id).Concat(plant.Machines.Concat<Resource>(plant.Moulds).Select(resource => resource.Id));
        var plan = promise.Schedule;
        var jobCount = Result.Instance.Jobs.Count;
        if (!IdsIn(plan.Instance, jobCount).SequenceEqual(IdsIn(Result.Instance, jobCount)) || plan.Instance.History?.Now != Result.Instance.History?.Now)
            throw new InvalidInputException("The promise", "it is for other work than this replan's. Make it on a PlanningBoard of the recommended schedule.");
        return new Replan(Previous, plan.ToResult(), Unchanged, _differences.On(plan.Instance), _droppedBy)
        {
            BegunOperations = BegunOperations,
            BegunMaintenance = BegunMaintenance,
            Options = Options,
            Warnings = Warnings,
            ChangePrice = ChangePrice,
        };
    }
}
