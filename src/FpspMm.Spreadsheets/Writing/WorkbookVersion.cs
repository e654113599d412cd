using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>A workbook is written in the oldest version that can hold it, as JSON is. An older release would pass over newer columns.</summary>
internal static class WorkbookVersion
{
    public static int Of(MouldingInstance plant)
    {
        Resource[] resources = [.. plant.Machines, .. plant.Moulds];
        var policies = resources.Select(resource => resource.Maintenance).Append(plant.MachineMaintenance).Append(plant.MouldMaintenance);
        var needsVersion2 = plant.Pools.Count > 0
            || plant.Running.Count > 0
            || plant.Objectives.Contains(MouldingObjective.ExpectedLateJobs)
            || plant.Jobs.Any(job => job is not { MinLot: null, Scrap: null, SetupNeeds: null, RunNeeds: null })
            || plant.Moulds.Any(mould => mould is not { Scrap: 0, SetupNeeds: null, RunNeeds: null })
            || policies.Any(policy => policy is { IsStrict: true })
            || plant.Changeovers.Any(each => each is not { Machine: null, From: not Changeover.AnyOther, To: not Changeover.AnyOther })
            || resources.SelectMany(resource => resource.Closed).Concat(plant.Closed).Any(window => window.Every is not null);
        return needsVersion2 ? 2 : 1;
    }
}
