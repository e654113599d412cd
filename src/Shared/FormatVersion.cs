namespace FpspMm.Problems.Moulding;

/// <summary>A file is written in the oldest version that can hold it, so that earlier releases open whatever they could plan.</summary>
internal static class FormatVersion
{
    /// <summary>The version that an instance's parts need, as JSON or as a workbook.</summary>
    public static int OfInstance(MouldingInstance instance) =>
        Math.Max(instance.Jobs.Any(job => job.Details.Count > 0) ? 2 : 1, OfRules(instance, instance.Objectives));

    /// <summary>The version that a plant's rules and some objectives need, and so that of a result.</summary>
    public static int OfRules(MouldingInstance plant, IEnumerable<MouldingObjective> objectives) =>
        NeedsVersion3(plant) ? 3 : objectives.Contains(MouldingObjective.ExpectedLateJobs) || NeedsVersion2(plant) ? 2 : 1;

    private static bool NeedsVersion3(MouldingInstance plant) => plant.Rules.Count > 0
        || plant.Open.Count > 0
        || plant.Running.Any(lot => lot.IsExempt)
        || plant.Pools.Any(pool => pool.Open.Count > 0)
        || plant.Machines.Any(machine => machine is not { TakesMoulds: true, Open.Count: 0 })
        || plant.Jobs.Any(job => job.Mould == Job.NoMould
            || job is not { Follows.Count: 0, Lag.Worst: 0, Also.Count: 0, Deadline: null, Cavities: null, UnitTimeOn.Count: 0 });

    private static bool NeedsVersion2(MouldingInstance plant)
    {
        Resource[] resources = [.. plant.Machines, .. plant.Moulds];
        var policies = resources.Select(each => each.Maintenance).Concat([plant.MachineMaintenance, plant.MouldMaintenance]);
        var windows = resources.SelectMany(each => each.Closed).Concat(plant.Closed);
        return plant.Pools.Count > 0
            || plant.Running.Count > 0
            || plant.Jobs.Any(job => job is not { MinLot: null, Scrap: null, SetupNeeds: null, RunNeeds: null })
            || plant.Moulds.Any(mould => mould is not { Scrap: 0, SetupNeeds: null, RunNeeds: null })
            || policies.Any(policy => policy is { IsStrict: true })
            || plant.Changeovers.Any(each => each is not { Machine: null, From.Length: > 0, To.Length: > 0 })
            || windows.Any(window => window.Every is not null);
    }
}
