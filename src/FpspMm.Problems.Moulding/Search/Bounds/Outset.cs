namespace FpspMm.Problems.Moulding;

/// <summary>What every schedule starts from, once the maintenance is done that is forced at once.</summary>
internal sealed class Outset
{
    public Outset(Shop shop)
    {
        bool IsForced(int resource) => shop.WearOf[resource].Maintains(shop.Resources[resource].Age, isPlanned: false);
        Start = shop.Plant.Machines.Select(machine => machine.AvailableFrom).Aggregate(FuzzyNumber.Min);
        FreeFrom = Array.ConvertAll(shop.Resources, resource => resource.AvailableFrom);
        foreach (var resource in shop.AgedResources.Where(IsForced))
        {
            var maintenance = shop.WearOf[resource].Duration(shop.Resources[resource].Age);
            FreeFrom[resource] = shop.Calendars.Of(resource).Work(FreeFrom[resource], maintenance).End;
        }
        MountedOn = new int?[shop.ResourceCount];
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            if (shop.Plant.Machines[machine].Mounted is { } id && !IsForced(shop.MouldIndex[id]))
                MountedOn[shop.MouldIndex[id]] = machine;
        }
        JobCounts = new int[shop.ResourceCount];
        foreach (var tooling in shop.ToolingsOf.SelectMany(toolings => toolings))
            JobCounts[tooling.Mould]++;
    }

    /// <summary>When the first machine is available: the plan's present.</summary>
    public FuzzyNumber Start { get; }

    /// <summary>For each resource, the earliest that it can take a job.</summary>
    public FuzzyNumber[] FreeFrom { get; }

    /// <summary>For each mould, the machine on which it needs no mounting.</summary>
    public int?[] MountedOn { get; }

    /// <summary>For each mould, how many jobs may use it.</summary>
    public int[] JobCounts { get; }

    /// <summary>Whether a job could find this mould mounted.</summary>
    public bool IsMountedFor(Tooling tooling) => MountedOn[tooling.Mould] is { } machine && tooling.Fits(machine);
}
