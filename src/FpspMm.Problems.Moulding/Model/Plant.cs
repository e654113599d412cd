namespace FpspMm.Problems.Moulding;

/// <summary>The parts of an instance as plain data, which is all that the checks, the timing and the search see of it.</summary>
internal sealed record Plant
{
    public required string Name { get; init; }

    public required IReadOnlyList<Machine> Machines { get; init; }

    public required IReadOnlyList<Mould> Moulds { get; init; }

    public required IReadOnlyList<Job> Jobs { get; init; }

    public required IReadOnlyList<TimeWindow> Closed { get; init; }

    public required IReadOnlyList<Changeover> Changeovers { get; init; }

    public required Clock? Clock { get; init; }

    public required MaintenancePolicy MachineMaintenance { get; init; }

    public required MaintenancePolicy MouldMaintenance { get; init; }

    public required IReadOnlyList<MouldingObjective> Objectives { get; init; }

    public MaintenancePolicy PolicyOf(Resource resource) => resource.Maintenance ?? (resource is Machine ? MachineMaintenance : MouldMaintenance);
}
