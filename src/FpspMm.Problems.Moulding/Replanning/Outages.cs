namespace FpspMm.Problems.Moulding;

internal static class Outages
{
    /// <summary>A resource with its outages among its closed windows.</summary>
    public static T Close<T>(T resource, IReadOnlyList<Outage> outages, double now)
        where T : Resource
    {
        var kind = resource is Machine ? ResourceKind.Machine : ResourceKind.Mould;
        TimeWindow[] windows =
        [
            .. outages.Where(each => each.Kind == kind && each.Resource == resource.Id).Select(each => new TimeWindow(each.From ?? now, each.Until)),
        ];
        return windows.Length == 0 ? resource : (T)((Resource)resource with { Closed = [.. resource.Closed, .. windows] });
    }

    /// <summary>The known outages and the new ones. A new one with the resource and start of a known one corrects its end.</summary>
    public static Outage[] Update(IReadOnlyList<Outage> known, IReadOnlyList<Outage> reported, double now)
    {
        Outage[] added = [.. reported.Select(each => each with { From = each.From ?? now })];
        bool Restates(Outage later, Outage earlier) => later.Kind == earlier.Kind && later.Resource == earlier.Resource && later.From == earlier.From;
        return [.. known.Where(earlier => !Array.Exists(added, later => Restates(later, earlier))), .. added];
    }
}
