using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>A full set of decisions for an instance, with the times that follow from them.</summary>
/// <remarks>Immutable and thread-safe. Times are worked out when first asked for.</remarks>
[TypeFormatterSource(typeof(NotebookDisplay))]
[JsonConverter(typeof(ValueJsonConverter<Schedule>))]
[JsonRefusal("Store its Instance and its Decisions, and call CreateSchedule on that instance.")]
public sealed class Schedule : IDisplayed
{
    // Boxed, so that no thread sees it half written.
    private StrongBox<Totals>? _totals;
    private Timetable? _timetable;
    private IReadOnlyList<Decision>? _decisions;
    private IReadOnlyList<PoolUse>? _poolUses;
    private Dictionary<LotId, Pin>? _pins;
    private Explainer? _explainer;

    internal Schedule(MouldingInstance instance, Step[] steps) => (Instance, Steps) = (instance, steps);

    /// <summary>A schedule from a file, which states the values of the rules that lack their code.</summary>
    internal Schedule(MouldingInstance instance, Step[] steps, Func<string, double?> stated)
        : this(instance, steps) => _totals = new(NewTotals(stated));

    /// <summary>The instance that it schedules.</summary>
    public MouldingInstance Instance { get; }

    /// <summary>Every job, or each of its lots, in dispatch order.</summary>
    public IReadOnlyList<Operation> Operations => Timetable.Operations;

    /// <summary>Every maintenance. One after a resource's last job is listed only when forced.</summary>
    public IReadOnlyList<Maintenance> Maintenance => Timetable.Maintenance;

    /// <summary>
    /// The decisions in dispatch order, to edit and pass to <see cref="MouldingInstance.CreateSchedule"/>. They say what was asked
    /// for; <see cref="Maintenance"/> says what is done.
    /// </summary>
    public IReadOnlyList<Decision> Decisions => LazyInitializer.EnsureInitialized(ref _decisions, () => ValueList.Of(Steps.Select(Describe)));

    /// <summary>What each set-up, production and maintenance holds of the pools, in the order in which they are served.</summary>
    public IReadOnlyList<PoolUse> PoolUses =>
        LazyInitializer.EnsureInitialized(ref _poolUses, () => ValueList.Of(Moulding.PoolUses.In(Instance.Shop, Timetable)));

    /// <summary>The end of the last job.</summary>
    public FuzzyNumber Makespan => Totals.Makespan;

    internal Step[] Steps { get; }

    internal Totals Totals => (_totals ??= new(NewTotals(stated: _ => null))).Value;

    internal Timetable Timetable => LazyInitializer.EnsureInitialized(ref _timetable, NewTimetable);

    /// <summary>The value of an objective, whether or not the instance minimises it.</summary>
    public double this[MouldingObjective objective] => Totals[Goals.Of(objective)];

    /// <summary>The value of an objective or of one of the instance's <see cref="MouldingInstance.Rules"/>, by its name.</summary>
    /// <returns>NaN for a rule without its code, unless the schedule was read from a result, which states the value.</returns>
    /// <exception cref="KeyNotFoundException">Nothing has that name.</exception>
    public double this[string name]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(name);
            var goals = Goals.BuiltIn.Concat(Instance.Shop.Rules.Own);
            return goals.FirstOrDefault(goal => goal.Name == name) is { } named ? Totals[named]
                : throw new KeyNotFoundException($"No objective or rule is named {UserText.Quote(name)}. Choose from {string.Join(", ", goals.Select(goal => goal.Name))}.");
        }
    }

    /// <summary>The sum of the expected times by which orders pass their deadlines; 0 if each holds in all three cases.</summary>
    public double Overrun => Totals[Goals.Overrun];

    /// <summary>Whether every deadline and each of the instance's own limits holds in all three cases. If not, <see cref="Explain"/> says where.</summary>
    public bool KeepsLimits => Overrun == 0 && Instance.Shop.Rules.Own.All(goal => !goal.IsLimit || Totals[goal] == 0);

    /// <summary>Plays the schedule many times with durations drawn from the triangles, keeping its order, its maintenance and each maintenance's band.</summary>
    public Risk Simulate(SimulationOptions? options = null) => new Simulation(this, options ?? new SimulationOptions()).Run();

    /// <summary>What decides the makespan, how busy each resource is, and why each late job is late.</summary>
    public Explanation Explain() => new Explainer(this).Explain();

    /// <summary>
    /// Why an order ends when it does, late or not, the longest cause first. In the likely case they add up to the time from the plan's
    /// start, or from a replan's now, until its end.
    /// </summary>
    /// <param name="order">The id of a job, or of a further order that one makes.</param>
    /// <exception cref="KeyNotFoundException">There is no such order.</exception>
    public IReadOnlyList<DelayCause> CausesOf(string order)
    {
        ArgumentNullException.ThrowIfNull(order);
        return LazyInitializer.EnsureInitialized(ref _explainer, () => new Explainer(this)).CausesOf(order);
    }

    /// <summary>
    /// Tells what a change to the plant would bring, such as overtime or another setter. This plan is replanned with and without the change,
    /// on the same seeds, and a difference counts only if it is greater than that between seeds.
    /// </summary>
    /// <param name="changed">The plant with the change, described as for <see cref="News.Plant"/>. The change counts from now.</param>
    /// <param name="budget">For each seed on each side. The default is five seconds.</param>
    /// <param name="options">The news, the seeds, and how to replan.</param>
    /// <param name="cancellationToken">Stops the comparison.</param>
    /// <exception cref="InvalidInputException">The news or the changed plant do not fit the schedule.</exception>
    /// <exception cref="OperationCanceledException">It was stopped, since runs of unequal length cannot be compared.</exception>
    public WhatIf WhatIf(MouldingInstance changed, Budget? budget = null, WhatIfOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(changed);
        return new WhatIfRunner(this, options ?? new WhatIfOptions(), cancellationToken).Compare(changed, budget);
    }

    /// <summary>Plans the rest of the work again, from what has happened. Running jobs stay where they are, and come first in the new plan.</summary>
    /// <param name="news">The present time, and what has happened.</param>
    /// <param name="budget">When to stop. The default is five seconds.</param>
    /// <param name="options">Pins, a frozen period, a limit on changes, and how to solve.</param>
    /// <param name="cancellationToken">Stops the search, which then returns the best so far instead of throwing.</param>
    /// <exception cref="InvalidInputException">The news or the pins contradict the schedule, or no job is left to plan.</exception>
    public Replan Replan(News news, Budget? budget = null, ReplanOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(news);
        return Replanner.Replan(this, news, budget, options ?? new ReplanOptions(), cancellationToken);
    }

    /// <summary>The pin of its instance's <see cref="MouldingInstance.History"/> that holds a lot; null if none does.</summary>
    public Pin? PinOf(LotId lot) => LazyInitializer.EnsureInitialized(ref _pins, () => Holds.PinsIn(this, Instance.History?.Pins ?? [])).GetValueOrDefault(lot);

    /// <summary>A result with this schedule alone, to save, export or report.</summary>
    public MouldingResult ToResult() => new(Instance, Instance.Objectives, [this]);

    /// <summary>The first 50 operations, as a notebook shows it.</summary>
    public string ToHtml() => Html.Table(
        ToString(), ["job", "machine", "mould", "start", "end"], Operations.Select(each => new object[] { each.Job, each.Machine, each.Mould, each.Start, each.End }), most: 50);

    /// <summary>The makespan and robustness.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"makespan {Makespan}, expected {Makespan.Expected:0.##}, robustness {Makespan.Deviation:0.##}");

    /// <summary>A timetable that this schedule does not hold on to, for writing many large schedules in turn.</summary>
    internal Timetable NewTimetable() => new(Instance.Shop, WithoutIdleMaintenance());

    private Totals NewTotals(Func<string, double?> stated)
    {
        var totals = Totals.Of(Instance.Shop, Steps, Instance.Shop.Rules.Reported);
        foreach (var goal in Instance.Shop.Rules.Own)
        {
            if (goal.Rule is { HasCode: false })
                totals.Rules[goal.Slot] = stated(goal.Name) ?? double.NaN;
        }
        return totals;
    }

    private Decision Describe(Step step) => new(Instance.Jobs[step.Job].Id, Instance.Shop.ResourceIds[step.Machine])
    {
        Mould = Instance.Shop.ResourceIds[step.Mould],
        Pieces = step.Pieces > 0 ? step.Pieces : null,
        MaintainMachine = (step.MaintainMachine & Step.After) != 0,
        MaintainMould = (step.MaintainMould & Step.After) != 0,
        MaintainMachineFirst = (step.MaintainMachine & Step.First) != 0,
        MaintainMouldFirst = (step.MaintainMould & Step.First) != 0,
    };

    private Step[] WithoutIdleMaintenance()
    {
        Step[] steps = [.. Steps];
        var isUsedLater = new bool[Instance.Shop.ResourceCount];
        for (var i = steps.Length - 1; i >= 0; i--)
        {
            ref var step = ref steps[i];
            step.MaintainMachine = isUsedLater[step.Machine] ? step.MaintainMachine : (byte)(step.MaintainMachine & Step.First);
            step.MaintainMould = isUsedLater[step.Mould] ? step.MaintainMould : (byte)(step.MaintainMould & Step.First);
            isUsedLater[step.Machine] = isUsedLater[step.Mould] = true;
        }
        return steps;
    }
}
