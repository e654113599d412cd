using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// A plant and its orders, checked and ready to solve. Build one with <see cref="MouldingInstanceBuilder"/>, or <see cref="Load"/> one.
/// </summary>
/// <remarks>Immutable: any number of threads may solve one instance at once.</remarks>
[JsonConverter(typeof(MouldingJsonConverter))]
public sealed class MouldingInstance
{
    // Rounding must not lift a bound over an optimum that meets it.
    private const double BelowNoise = 1 - 1e-13;

    private readonly Lazy<DueDateBounds> _dueDateBounds;
    private readonly Lazy<double> _setupBound;
    private MakespanBound? _bound;

    internal MouldingInstance(Shop shop, PlantHistory? history = null)
    {
        Shop = shop;
        History = history;
        _dueDateBounds = new(() => new DueDateBounds(Shop.ForBounds));
        _setupBound = new(() => new MountingBound(Shop.ForBounds).Value() + ChangeoverBound.Of(Shop.ForBounds));
    }

    /// <summary>The name in results and reports.</summary>
    public string Name => Shop.Plant.Name;

    /// <summary>The machines.</summary>
    public IReadOnlyList<Machine> Machines => Shop.Plant.Machines;

    /// <summary>The moulds.</summary>
    public IReadOnlyList<Mould> Moulds => Shop.Plant.Moulds;

    /// <summary>The jobs.</summary>
    public IReadOnlyList<Job> Jobs => Shop.Plant.Jobs;

    /// <summary>
    /// Whether each batch is what is still open, as in an ERP's daily export, and not all that was ordered. It counts when the instance
    /// is the <see cref="News.Plant"/> of a replan, which then leaves just those pieces. The default is false.
    /// </summary>
    public bool HasOpenQuantities => Shop.Plant.HasOpenQuantities;

    /// <summary>The jobs or lots that are on their machines at the start. Every schedule begins with them, in this order.</summary>
    public IReadOnlyList<RunningLot> Running => Shop.Plant.Running;

    /// <summary>
    /// What it was worked out from, if it comes from a replan or a <see cref="PlanningBoard"/>; else null. JSON keeps it. A builder, a
    /// workbook and JSON that was edited by hand do not: such an instance stands for itself.
    /// </summary>
    public PlantHistory? History { get; }

    /// <summary>When the whole plant is closed, as given.</summary>
    public IReadOnlyList<TimeWindow> Closed => Shop.Plant.Closed;

    /// <summary>Overtime: when the plant works despite its own closed windows.</summary>
    public IReadOnlyList<TimeWindow> Open => Shop.Plant.Open;

    /// <summary>The set-up times between families of jobs.</summary>
    public IReadOnlyList<Changeover> Changeovers => Shop.Plant.Changeovers;

    /// <summary>The people and equipment that work has to share.</summary>
    public IReadOnlyList<Pool> Pools => Shop.Plant.Pools;

    /// <summary>How much of each pool, by id, a set-up holds, unless its job or mould says otherwise.</summary>
    public IReadOnlyDictionary<string, double> SetupNeeds => Shop.Plant.SetupNeeds;

    /// <summary>How much of each pool, by id, production holds, unless its job or mould says otherwise.</summary>
    public IReadOnlyDictionary<string, double> RunNeeds => Shop.Plant.RunNeeds;

    /// <summary>What the times mean as dates, if anything.</summary>
    public Clock? Clock => Shop.Plant.Clock;

    /// <summary>The policy of the machines without one of their own.</summary>
    public MaintenancePolicy MachineMaintenance => Shop.Plant.MachineMaintenance;

    /// <summary>The policy of the moulds without one of their own.</summary>
    public MaintenancePolicy MouldMaintenance => Shop.Plant.MouldMaintenance;

    /// <summary>What to minimise.</summary>
    public IReadOnlyList<MouldingObjective> Objectives => Shop.Plant.Objectives;

    /// <summary>The plant's own objectives and limits.</summary>
    public IReadOnlyList<OwnRule> Rules => Shop.Plant.Rules;

    /// <summary>No schedule has a smaller expected makespan than this. It is worked out on first use, from machine loads and each mould's chain.</summary>
    public double MakespanLowerBound => MakespanBound.Value * BelowNoise;

    /// <summary>
    /// The jobs that are late in the likely case whatever is done, the most tardy first. Others may have to be late too, since jobs
    /// compete, but a schedule can choose which. They are worked out on first use.
    /// </summary>
    public IReadOnlyList<UnavoidablyLateJob> UnavoidablyLateJobs => field ??= ValueList.Of(
        _dueDateBounds.Value.Unavoidable.Select(late => late.Due <= History?.Now ? late with { Reason = LatenessReason.AlreadyOverdue } : late));

    internal Shop Shop { get; }

    internal MakespanBound MakespanBound => LazyInitializer.EnsureInitialized(ref _bound, () => new MakespanBound(Shop.ForBounds));

    /// <summary>Reads an instance from a JSON file. Without a name of its own it takes the file's.</summary>
    /// <exception cref="InvalidInputException">With every fault in the file.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static MouldingInstance Load(string path) =>
        InstanceReader.Read(InputFile.Read(path, Limits.InstanceMegabytes), path, Path.GetFileNameWithoutExtension(path));

    /// <summary>Reads an instance from JSON text.</summary>
    /// <exception cref="InvalidInputException">With every fault in the text.</exception>
    public static MouldingInstance Parse(string json) =>
        InstanceReader.Read(JsonText.Encode(json, "The instance", Limits.InstanceMegabytes), "The instance", defaultName: null);

    /// <summary>Writes the instance as JSON, whole or not at all.</summary>
    /// <exception cref="IOException">The file cannot be written; an earlier one is left as it was.</exception>
    public void Save(string path) => WholeFile.Write(path, stream => InstanceWriter.Write(this, stream), Limits.InstanceMegabytes);

    /// <summary>The instance as JSON text.</summary>
    public string ToJson() => JsonText.Capture(stream => InstanceWriter.Write(this, stream));

    /// <summary>A builder that holds this instance's parts, for making a changed copy.</summary>
    public MouldingInstanceBuilder ToBuilder() => ToBuilder(Machines, Moulds, Jobs);

    internal MouldingInstanceBuilder ToBuilder(IEnumerable<Machine> machines, IEnumerable<Mould> moulds, IEnumerable<Job> jobs) => new()
    {
        Name = Name,
        Machines = [.. machines],
        Moulds = [.. moulds],
        Jobs = [.. jobs],
        HasOpenQuantities = HasOpenQuantities,
        Running = [.. Running],
        Closed = [.. Closed],
        Open = [.. Open],
        Changeovers = [.. Changeovers],
        Pools = [.. Pools],
        SetupNeeds = SetupNeeds.ToDictionary(),
        RunNeeds = RunNeeds.ToDictionary(),
        Clock = Clock,
        MachineMaintenance = MachineMaintenance,
        MouldMaintenance = MouldMaintenance,
        Objectives = Objectives,
        Rules = [.. Rules],
    };

    /// <summary>
    /// The instance with further rules. One with the name of a rule that it has takes that rule's place, which gives a stored instance
    /// its code back. A stored limit stays a limit, and a stored weight holds unless the new rule has one. The <see cref="History"/> is kept.
    /// </summary>
    /// <exception cref="InvalidInputException">There are too many rules, or one has the name of a built-in objective.</exception>
    public MouldingInstance WithRules(params OwnRule[] rules)
    {
        ArgumentNullException.ThrowIfNull(rules);
        var parts = ToBuilder();
        foreach (var rule in rules)
        {
            if (Rules.FirstOrDefault(known => known.Name == rule?.Name) is { } replaced && parts.Rules.Contains(replaced))
                parts.Rules[parts.Rules.IndexOf(replaced)] = rule.InPlaceOf(replaced);
            else
                parts.Rules.Add(rule);
        }
        return parts.Build().With(History is null ? null : History with { Plant = History.Plant.WithRules(rules) });
    }

    /// <summary>No schedule has less of an objective than this, whether or not the instance minimises it. It is worked out on first use.</summary>
    /// <returns>A proven bound; for robustness always 0.</returns>
    /// <exception cref="ArgumentOutOfRangeException">There is no such objective.</exception>
    public double LowerBoundOf(MouldingObjective objective) => objective switch
    {
        MouldingObjective.ExpectedMakespan => MakespanLowerBound,
        MouldingObjective.ExpectedTardiness => _dueDateBounds.Value.Tardiness * BelowNoise,
        MouldingObjective.ExpectedSetupTime => _setupBound.Value * BelowNoise,
        MouldingObjective.ExpectedLateJobs => _dueDateBounds.Value.LateJobs * BelowNoise,
        _ when Enum.IsDefined(objective) => 0,
        _ => throw new ArgumentOutOfRangeException(nameof(objective), objective, "There is no such objective."),
    };

    /// <summary>The instance as a problem for any <see cref="IOptimizer"/>, for studies and the like. <see cref="Solve"/> is the short way.</summary>
    public IProblem<Schedule> AsProblem(ScheduleEncoding encoding = ScheduleEncoding.Automatic) => MouldingProblem.For(this, encoding);

    /// <summary>Searches for the best schedules.</summary>
    /// <param name="budget">When to stop. The default is five seconds.</param>
    /// <param name="options">The optimizer, seed, threads and the like.</param>
    /// <param name="cancellationToken">Stops the search, which then returns the best so far instead of throwing.</param>
    /// <exception cref="InvalidInputException">One of its <see cref="Rules"/> lacks its code.</exception>
    /// <exception cref="RuleException">One has thrown, or has given a cost that cannot be used.</exception>
    public MouldingResult Solve(Budget? budget = null, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Solver.Solve(this, budget, options ?? new SolveOptions(), cancellationToken);

    /// <summary>Times a schedule from its decisions, given in dispatch order.</summary>
    /// <exception cref="InvalidInputException">A job is missing, repeated, put where it may not run, or cut into lots that are not allowed.</exception>
    public Schedule CreateSchedule(IEnumerable<Decision> decisions)
    {
        ArgumentNullException.ThrowIfNull(decisions);
        var faults = new Faults("The schedule");
        var steps = Decisions.StepsOf(Shop, [.. decisions], faults);
        faults.ThrowIfAny();
        return new Schedule(this, steps);
    }

    /// <summary>
    /// Reads a schedule from a result that was solved before this instance's orders were changed, and times it anew. Its own instance has
    /// only the orders that both know; replan it with this one as <see cref="News.Plant"/> to take up the others. A result with call-offs
    /// or open quantities holds the plant that it was solved for, and the schedule is then of that.
    /// </summary>
    /// <param name="path">The result file.</param>
    /// <param name="index">Which of its schedules, from 0. The default is the recommended one.</param>
    /// <exception cref="InvalidInputException">The file is faulty, is the result of a replan, or has mostly other jobs.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public Schedule LoadEarlierSchedule(string path, int? index = null) => EarlierResultReader.Read(InputFile.Read(path, Limits.ResultMegabytes), path, this, index);

    /// <summary>Replays a schedule that was made elsewhere, and compares its times with the true ones to a relative 1e-6.</summary>
    /// <param name="operations">Every job or lot, in dispatch order.</param>
    /// <param name="maintenance">Every maintenance, in any order.</param>
    /// <returns>The faults; none if the schedule is true.</returns>
    public IReadOnlyList<string> Check(IEnumerable<Operation> operations, IEnumerable<Maintenance> maintenance)
    {
        ArgumentNullException.ThrowIfNull(operations);
        ArgumentNullException.ThrowIfNull(maintenance);
        var faults = new Faults("The schedule");
        ScheduleCheck.Replay(Shop, [.. operations], [.. maintenance], faults);
        return faults.All;
    }

    /// <summary>The name and size.</summary>
    public override string ToString() => $"{Name}: {UserText.Count(Jobs.Count, "job")}, {UserText.Count(Machines.Count, "machine")}, {UserText.Count(Moulds.Count, "mould")}";

    /// <summary>Own rules see what has happened, so with them the tables are made anew.</summary>
    internal MouldingInstance With(PlantHistory? history)
    {
        if (Rules.Count == 0 || (history?.Runs.Count ?? 0) + Shop.Plant.Past.Runs.Length == 0)
            return new MouldingInstance(Shop, history);
        var past = history is null ? Past.None : Past.Of(history.Plant.Shop.Plant, history.Runs);
        return new MouldingInstance(new Shop(Shop.Plant with { Past = past }, new Faults(Name)), history);
    }

    /// <summary>A plan that was made without a rule would drop it.</summary>
    internal void RequireCode()
    {
        var faults = new Faults($"The instance {UserText.Quote(Name)}");
        foreach (var rule in Rules.Where(rule => !rule.HasCode))
            faults.Add($"rule {UserText.Quote(rule.Name)}", "a file holds only its name, and no plan is made without its code. Give it that in C#, with WithRules.");
        faults.ThrowIfAny();
    }

    /// <summary>A schedule of another instance is taken over by its decisions, if they fit this one. Its lots are cut anew where they must be.</summary>
    internal Schedule Adopt(Schedule schedule) => schedule.Instance == this ? schedule : NearestSchedule(schedule.Decisions);

    internal Schedule NearestSchedule(IReadOnlyList<Decision> decisions)
    {
        var faults = new Faults("The schedule");
        var steps = Decisions.NearestSteps(Shop, decisions, faults);
        faults.ThrowIfAny();
        return new Schedule(this, steps);
    }
}
