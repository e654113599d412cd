namespace FpspMm.Problems.Moulding;

internal static class Outages
{
    /// <summary>A resource with its outages among its closed windows, and taken out of its overtime.</summary>
    public static T Close<T>(T resource, IReadOnlyList<Outage> outages, double now)
        where T : Resource
    {
        var kind = resource is Machine ? ResourceKind.Machine : ResourceKind.Mould;
        TimeWindow[] windows =
        [
            .. outages.Where(each => each.Kind == kind && each.Resource == resource.Id).Select(each => new TimeWindow(each.From ?? now, each.Until)),
        ];
        return Close(resource, windows);
    }

    /// <summary>A resource that does not work in some windows, even in overtime.</summary>
    public static T Close<T>(T resource, TimeWindow[] windows)
        where T : Resource
    {
        if (windows.Length == 0)
            return resource;
        var closed = (Resource)resource with { Closed = [.. resource.Closed, .. windows] };
        return (T)(closed is Machine machine ? machine with { Open = Overtime.Subtract(machine.Open, windows) } : closed);
    }

    /// <summary>A pool that is not to be had in a window, even in overtime.</summary>
    public static Pool Close(Pool pool, TimeWindow window) =>
        pool with { Closed = [.. pool.Closed, window], Open = Overtime.Subtract(pool.Open, [window]) };

    /// <summary>The known outages and the new ones. A new one with the resource and start of a known one corrects its end.</summary>
    public static Outage[] Update(IReadOnlyList<Outage> known, IReadOnlyList<Outage> reported, double now)
    {
        Outage[] added = [.. reported.Select(each => each with { From = each.From ?? now })];
        bool Restates(Outage later, Outage earlier) => later.Kind == earlier.Kind && later.Resource == earlier.Resource && later.From == earlier.From;
        return [.. known.Where(earlier => !Array.Exists(added, later => Restates(later, earlier))), .. added];
    }
}
