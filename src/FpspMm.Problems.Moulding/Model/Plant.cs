namespace FpspMm.Problems.Moulding;

/// <summary>The parts of an instance as plain data, which is all that the checks, the timing and the search see of it.</summary>
internal sealed record Plant
{
    public required string Name { get; init; }

    public required IReadOnlyList<Machine> Machines
    {
        get;
        init
        {
            field = value;
            TakingNoMoulds = ValueList.Of(value.Where(machine => machine is { TakesMoulds: false }).Select(machine => machine.Id));
        }
    }

    public required IReadOnlyList<Mould> Moulds { get; init; }

    public required IReadOnlyList<Job> Jobs { get; init; }

    public required IReadOnlyList<TimeWindow> Closed { get; init; }

    public required IReadOnlyList<TimeWindow> Open { get; init; }

    public required IReadOnlyList<Changeover> Changeovers { get; init; }

    public required IReadOnlyList<Pool> Pools { get; init; }

    public required IReadOnlyDictionary<string, double> SetupNeeds { get; init; }

    public required IReadOnlyDictionary<string, double> RunNeeds { get; init; }

    public required IReadOnlyList<RunningLot> Running { get; init; }

    public required Clock? Clock { get; init; }

    public required MaintenancePolicy MachineMaintenance { get; init; }

    public required MaintenancePolicy MouldMaintenance { get; init; }

    public required IReadOnlyList<MouldingObjective> Objectives { get; init; }

    public required IReadOnlyList<OwnRule> Rules { get; init; }

    public bool HasOpenQuantities { get; init; }

    public Past Past { get; init; } = Past.None;

    /// <summary>Every policy that is stated, used or not.</summary>
    public IEnumerable<MaintenancePolicy> AllPolicies =>
        Machines.Concat<Resource>(Moulds).Select(resource => resource.Maintenance).OfType<MaintenancePolicy>().Concat([MachineMaintenance, MouldMaintenance]);

    /// <summary>Every set of needs that is stated, used or not.</summary>
    public IEnumerable<IReadOnlyDictionary<string, double>> AllNeeds =>
        Jobs.SelectMany(job => new[] { job.SetupNeeds, job.RunNeeds })
            .Concat(Moulds.SelectMany(mould => new[] { mould.SetupNeeds, mould.RunNeeds }))
            .OfType<IReadOnlyDictionary<string, double>>()
            .Concat([SetupNeeds, RunNeeds, .. AllPolicies.Select(policy => policy.Needs)]);

    // It counts in the record's equality, so it is a value, and is set with the machines.
    private IReadOnlyList<string> TakingNoMoulds { get; init; } = [];

    public MaintenancePolicy PolicyOf(Resource resource) => resource.Maintenance ?? (resource is Machine ? MachineMaintenance : MouldMaintenance);

    public IReadOnlyDictionary<string, double> SetupNeedsOf(Job job, Mould mould) => job.SetupNeeds ?? mould.SetupNeeds ?? SetupNeeds;

    public IReadOnlyDictionary<string, double> RunNeedsOf(Job job, Mould mould) => job.RunNeeds ?? mould.RunNeeds ?? RunNeeds;

    /// <summary>The ids of the machines that suit both a job and a mould.</summary>
    public IEnumerable<string> MachinesFor(Job job, Mould mould) =>
        job.HasMould && TakingNoMoulds.Count > 0 ? ListedFor(job, mould).Except(TakingNoMoulds) : ListedFor(job, mould);

    /// <summary>The same, whether or not they take moulds.</summary>
    public IEnumerable<string> ListedFor(Job job, Mould mould) =>
        job.Machines is null ? mould.Machines ?? Machines.Select(machine => machine?.Id).OfType<string>()
        : mould.Machines is null ? job.Machines
        : job.Machines.Intersect(mould.Machines);
}
