using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// A schedule to edit by hand. Each edit gives a new board, timed by all the rules, which tells what the edit changed; keep the old one to undo it.
/// </summary>
/// <remarks>
/// Immutable and thread-safe. An edit that cannot be made throws <see cref="InvalidInputException"/> with the reason. With locks, the
/// schedule has an instance of its own, in which they are kept: save that with it.
/// </remarks>
[JsonConverter(typeof(ValueJsonConverter<PlanningBoard>))]
[JsonRefusal("Store its schedule's Instance and Decisions, and open a new PlanningBoard on what CreateSchedule makes of them.")]
public sealed class PlanningBoard
{
    private readonly HeldTiming _timing;

    /// <summary>Opens a schedule. The pins of a replan are its locks, each at the start that it has there.</summary>
    /// <exception cref="InvalidInputException">One of the instance's own rules lacks its code.</exception>
    public PlanningBoard(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        schedule.Instance.RequireCode();
        _timing = TimingOn(Unbound(schedule), schedule);
        var hasSamePins = Equals(Plant.History?.Pins, schedule.Instance.History?.Pins);
        Schedule = Previous = hasSamePins ? schedule : _timing.Settle(schedule.Steps);
    }

    private PlanningBoard(HeldTiming timing, Step[] steps, Schedule previous)
    {
        _timing = timing;
        Schedule = timing.Settle(steps);
        Previous = previous;
    }

    /// <summary>The schedule as it now stands.</summary>
    public Schedule Schedule { get; }

    /// <summary>The schedule before the latest edit.</summary>
    public Schedule Previous { get; }

    /// <summary>By how much the latest edit raised each of the instance's objectives; negative where it lowered one.</summary>
    public IReadOnlyDictionary<MouldingObjective, double> ObjectiveChanges => field ??= ChangesFrom(Previous.Totals, Schedule.Totals);

    /// <summary>
    /// The same for each of its own rules, by name, and for <c>overrun</c> if it has deadlines. An edit that breaks a limit is made,
    /// and shows here.
    /// </summary>
    public IReadOnlyDictionary<string, double> RuleChanges => field ??= RuleChangesFrom(Previous.Totals, Schedule.Totals);

    /// <summary>The lots that the latest edit moved or shifted in time, in dispatch order.</summary>
    public IReadOnlyList<JobChange> Changes => field ??= ValueList.Of(new Differences(Previous, Previous.Operations).In(Schedule));

    /// <summary>The orders that end at another time since the latest edit.</summary>
    public IReadOnlyList<OrderChange> OrderChanges => field ??= ValueList.Of(
        from each in Plant.Jobs.Zip(OrderChange.EndsIn(Previous), OrderChange.EndsIn(Schedule))
        where !ScheduleCheck.Agree(each.Second.Expected, each.Third.Expected)
        select new OrderChange(each.First, each.Second, each.Third));

    private MouldingInstance Plant => _timing.Holds.Instance;

    private Editor Editor => new(Schedule, _timing);

    /// <summary>Moves a lot. Strict maximum ages may then cut it, or others, anew.</summary>
    /// <param name="lot">The lot.</param>
    /// <param name="machine">The id of the machine that is to run it.</param>
    /// <param name="position">Its position there afterwards, from 1, as in the work list.</param>
    /// <param name="mould">The id of the mould. The default is its own if that fits the machine, else the job's first that does.</param>
    /// <exception cref="InvalidInputException">The lot is unknown, running or locked; it may not go there; or that would delay a locked one, or put a step before one that it follows.</exception>
    public PlanningBoard Move(LotId lot, string machine, int position, string? mould = null) => With(Editor.Move(lot, machine, position, mould));

    /// <summary>Cuts a lot in two after so many good pieces. The second follows at once, until it is moved. Each needs the job's <see cref="Job.MinLot"/>.</summary>
    /// <exception cref="InvalidInputException">The lot is unknown, running or locked; such lots are not allowed; or that would delay a locked one.</exception>
    public PlanningBoard Split(LotId lot, long pieces) => With(Editor.Split(lot, pieces));

    /// <summary>Adds the pieces of another lot of its job to a lot, which stays where it is.</summary>
    /// <exception cref="InvalidInputException">They are not two lots of one job; one is running or locked; or that would delay a locked one.</exception>
    public PlanningBoard Join(LotId lot, LotId other) => With(Editor.Join(lot, other));

    /// <summary>Keeps a lot's machine, mould, pieces and likely start through all later edits, <see cref="Improve"/> and replans.</summary>
    /// <exception cref="InvalidInputException">The lot is unknown or running.</exception>
    public PlanningBoard Lock(LotId lot) => WithPins([.. PinsBut(lot), Pin.Of(Schedule.Operations[Editor.PlaceOfWaiting(lot)])]);

    /// <summary>Frees a lot, which then starts as soon as it can.</summary>
    /// <exception cref="InvalidInputException">The lot is unknown.</exception>
    public PlanningBoard Unlock(LotId lot) => WithPins([.. PinsBut(lot)]);

    /// <summary>Every place that <see cref="Move"/> accepts for a lot, its own too; none if it is running or locked.</summary>
    /// <exception cref="InvalidInputException">The lot is unknown.</exception>
    public IReadOnlyList<Placement> PlacesFor(LotId lot)
    {
        var totals = Schedule.Totals;
        return ValueList.Of(Editor.Moves(lot).Select(move => new Placement
        {
            Machine = Plant.Shop.ResourceIds[move.Step.Machine],
            Mould = Plant.Shop.ResourceIds[move.Step.Mould],
            Position = move.Position,
            End = move.End,
            ObjectiveChanges = ChangesFrom(totals, move.Totals),
            RuleChanges = RuleChangesFrom(totals, move.Totals),
        }));
    }

    /// <summary>Searches for a better place for everything that is neither running nor locked, and takes the recommended schedule.</summary>
    /// <param name="budget">When to stop. The default is five seconds.</param>
    /// <param name="options">The optimizer, seed, threads and the like.</param>
    /// <param name="cancellationToken">Stops the search, which then gives the best so far instead of throwing.</param>
    public PlanningBoard Improve(Budget? budget = null, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        With(Solver.Solve(_timing.ForSearch(new Ties(Schedule.Steps)), budget, options ?? new SolveOptions(), cancellationToken).Recommended.Steps);

    /// <summary>
    /// Finds how soon a new order can end without making another end after its due date, or a late one later, in the likely case.
    /// Deadlines and the plant's own limits come first. It tries the order at every place, and then searches with all unlocked jobs free to move,
    /// each at the default <see cref="ReplanOptions.ChangePrice"/>.
    /// </summary>
    /// <param name="order">The order. Its due date has no say.</param>
    /// <param name="budget">For that search, and again to tidy the plan if the search gains. The default is half a second.</param>
    /// <param name="simulation">How the chance is worked out. Its seed is also the search's.</param>
    /// <param name="cancellationToken">Stops the search, which then gives the best so far instead of throwing.</param>
    /// <exception cref="InvalidInputException">The order is faulty, or its id is taken.</exception>
    public Promise Promise(Job order, Budget? budget = null, SimulationOptions? simulation = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(order);
        return new Promiser(Plant, Schedule, order).Promise(budget, simulation ?? new SimulationOptions(), cancellationToken);
    }

    private static HeldTiming TimingOn(MouldingInstance plant, Schedule planned) => new(new Holds(plant, plant.History?.Pins ?? [], planned.Operations));

    /// <summary>The instance with its pinned jobs as they were ordered.</summary>
    private static MouldingInstance Unbound(Schedule schedule)
    {
        var instance = schedule.Instance;
        if (instance.History is not { Pins.Count: > 0 } history)
            return instance;
        var bound = history.Pins.Select(pin => pin.Job).Except(instance.Running.Select(lot => lot.Job)).ToHashSet();
        var finished = new FinishedSteps(history, instance.Jobs);
        var orders = history.Plant.Jobs.Where(job => bound.Contains(job.Id)).ToDictionary(job => job.Id, finished.Release);
        var jobs = instance.Jobs.Select(job => orders.TryGetValue(job.Id, out var order)
            ? order with { Batch = job.Batch, Also = job.Also, Release = FuzzyNumber.Max(order.Release, history.Now), MinLot = job.MinLot ?? order.MinLot }
            : job);
        var pins =
            from lot in schedule.Operations
            let pin = schedule.PinOf(lot)
            where pin is not null
            select pin.Start is { } start && !ScheduleCheck.Agree(lot.Start.Likely, start) ? pin with { Start = lot.Start.Likely } : pin;
        return instance.ToBuilder(instance.Machines, instance.Moulds, jobs).Build().With(history with { Pins = [.. pins] });
    }

    private IEnumerable<Pin> PinsBut(LotId lot)
    {
        var own = Schedule.PinOf(Schedule.Operations[Editor.PlaceOf(lot)]);
        return (Plant.History?.Pins ?? []).Where(pin => !ReferenceEquals(pin, own));
    }

    private PlanningBoard With(Step[] steps) => new(_timing, steps, Schedule);

    private PlanningBoard WithPins(Pin[] pins) =>
        new(TimingOn(Plant.With(PlantHistory.Of(Plant) with { Pins = pins }), Schedule), Schedule.Steps, Schedule);

    private Dictionary<MouldingObjective, double> ChangesFrom(Totals old, Totals now) =>
        Plant.Objectives.ToDictionary(each => each, each => now[Goals.Of(each)] - old[Goals.Of(each)]);

    private Dictionary<string, double> RuleChangesFrom(Totals old, Totals now) =>
        Plant.Shop.Rules.Searched.All.Where(goal => goal.Objective is null).ToDictionary(goal => goal.Name, goal => now[goal] - old[goal]);
}
