namespace FpspMm.Problems.Moulding;

/// <summary>A file is written in the oldest version that can hold it, so that earlier releases open whatever they could plan.</summary>
public static class FormatVersion
{
    /// <summary>The version in which an instance is written, as JSON or as a workbook.</summary>
    public static int Of(MouldingInstance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return instance.Jobs.Any(job => job.Details.Count > 0) ? 2 : Of(instance.Shop.Plant);
    }

    /// <summary>The version that a plant's rules need, and so that of its results.</summary>
    internal static int Of(Plant plant) => NeedsVersion2(plant) ? 2 : 1;

    private static bool NeedsVersion2(Plant plant) =>
        plant.Pools.Count > 0
        || plant.Running.Count > 0
        || plant.Objectives.Contains(MouldingObjective.ExpectedLateJobs)
        || plant.Jobs.Any(job => job is not { MinLot: null, Scrap: null, SetupNeeds: null, RunNeeds: null })
        || plant.Moulds.Any(mould => mould is not { Scrap: 0, SetupNeeds: null, RunNeeds: null })
        || plant.AllPolicies.Any(policy => policy.IsStrict)
        || plant.Changeovers.Any(each => each is not { Machine: null, From.Length: > 0, To.Length: > 0 })
        || plant.Machines.Concat<Resource>(plant.Moulds).SelectMany(each => each.Closed).Concat(plant.Closed).Any(window => window.Every is not null);
}
