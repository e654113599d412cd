using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>Gathers the parts of a <see cref="MouldingInstance"/>. Nothing is checked until <see cref="Build()"/>.</summary>
/// <remarks>Not thread-safe.</remarks>
[JsonConverter(typeof(MouldingJsonConverter))]
public sealed class MouldingInstanceBuilder
{
    /// <summary>The instance's name in results and reports.</summary>
    public string Name { get; set; } = "plant";

    /// <summary>The machines.</summary>
    public IList<Machine> Machines { get; set; } = [];

    /// <summary>The moulds.</summary>
    public IList<Mould> Moulds { get; set; } = [];

    /// <summary>The jobs.</summary>
    public IList<Job> Jobs { get; set; } = [];

    /// <inheritdoc cref="MouldingInstance.HasOpenQuantities"/>
    public bool HasOpenQuantities { get; set; }

    /// <summary>
    /// The jobs or lots that are on their machines at the start, one on each at most. Every schedule begins with them, in this order,
    /// and times them by the usual rules.
    /// </summary>
    public IList<RunningLot> Running { get; set; } = [];

    /// <summary>When the whole plant is closed. They may overlap. <see cref="ShiftPattern"/> makes them from a working week.</summary>
    public IList<TimeWindow> Closed { get; set; } = [];

    /// <summary>Overtime: when the plant works despite its own closed windows. These windows do not repeat.</summary>
    public IList<TimeWindow> Open { get; set; } = [];

    /// <summary>The set-up times between families of jobs.</summary>
    public IList<Changeover> Changeovers { get; set; } = [];

    /// <summary>The people and equipment that work has to share.</summary>
    public IList<Pool> Pools { get; set; } = [];

    /// <summary>How much of each pool, by id, a set-up holds, unless its job or mould says otherwise.</summary>
    public IDictionary<string, double> SetupNeeds { get; set; } = new Dictionary<string, double>();

    /// <summary>How much of each pool, by id, production holds, unless its job or mould says otherwise.</summary>
    public IDictionary<string, double> RunNeeds { get; set; } = new Dictionary<string, double>();

    /// <summary>What the times mean as dates, if anything. It changes no timing.</summary>
    public Clock? Clock { get; set; }

    /// <summary>The policy of the machines without one of their own. The default is <see cref="MaintenancePolicy.None"/>.</summary>
    public MaintenancePolicy MachineMaintenance { get; set; } = MaintenancePolicy.None;

    /// <summary>The policy of the moulds without one of their own. The default is <see cref="MaintenancePolicy.None"/>.</summary>
    public MaintenancePolicy MouldMaintenance { get; set; } = MaintenancePolicy.None;

    /// <summary>What to minimise. The default is the paper's pair: expected makespan and robustness.</summary>
    public IReadOnlyList<MouldingObjective> Objectives { get; set; } = [MouldingObjective.ExpectedMakespan, MouldingObjective.Robustness];

    /// <summary>The plant's own objectives, which are minimised after those in <see cref="Objectives"/>, and its own limits.</summary>
    public IList<OwnRule> Rules { get; set; } = [];

    /// <summary>Checks everything and makes the instance. Later changes to the builder do not reach it.</summary>
    /// <exception cref="InvalidInputException">With every fault that was found.</exception>
    public MouldingInstance Build() => Build(new Faults($"The instance {UserText.Quote(Name ?? "")}"));

    internal MouldingInstance Build(Faults faults)
    {
        var plant = new Plant
        {
            Name = Name,
            Machines = ValueList.Of(Machines),
            Moulds = ValueList.Of(Moulds),
            Jobs = ValueList.Of(Jobs),
            HasOpenQuantities = HasOpenQuantities,
            Running = ValueList.Of(Running),
            Closed = ValueList.Of(Closed),
            Open = ValueList.Of(Open),
            Changeovers = ValueList.Of(Changeovers),
            Pools = ValueList.Of(Pools),
            SetupNeeds = ValueMap.Of(SetupNeeds),
            RunNeeds = ValueMap.Of(RunNeeds),
            Clock = Clock,
            MachineMaintenance = MachineMaintenance,
            MouldMaintenance = MouldMaintenance,
            Objectives = ValueList.Of(Objectives ?? []),
            Rules = ValueList.Of(Rules),
        };
        InstanceChecks.Run(plant, faults);
        faults.ThrowIfAny();
        var shop = new Shop(plant, faults);
        faults.ThrowIfAny();
        return new MouldingInstance(shop);
    }
}
