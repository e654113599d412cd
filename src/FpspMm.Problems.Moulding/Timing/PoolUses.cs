namespace FpspMm.Problems.Moulding;

/// <summary>Lists what a timetable's events hold of the pools.</summary>
internal static class PoolUses
{
    public static IEnumerable<PoolUse> In(Shop shop, Timetable timetable) =>
        timetable.Events.SelectMany(each => each is JobEvent lot ? Of(shop, lot) : Of(shop, (MaintenanceEvent)each));

    private static IEnumerable<PoolUse> Of(Shop shop, JobEvent lot)
    {
        var tooling = shop.ToolingOf(lot.Step);
        var operation = Timetable.Describe(shop, lot);
        var setup = Held(shop, tooling.SetupNeeds.For(lot.Mounting + lot.Changeover), PoolWork.Setup, lot.Setup);
        var production = Held(shop, tooling.RunNeeds.For(tooling.DurationOf(lot.Step)), PoolWork.Production, lot.Period);
        return setup.Concat(production).Select(use => use with { Operation = operation });
    }

    private static IEnumerable<PoolUse> Of(Shop shop, MaintenanceEvent maintenance)
    {
        var wear = shop.WearOf[maintenance.Resource];
        var uses = Held(shop, wear.Needs.For(wear.Duration(maintenance.Age)), PoolWork.Maintenance, maintenance.Period);
        return uses.Select(use => use with { Maintenance = Timetable.Describe(shop, maintenance) });
    }

    private static IEnumerable<PoolUse> Held(Shop shop, Needs needs, PoolWork work, Period period) =>
        needs.Each.ToArray().Select(need => new PoolUse(shop.Plant.Pools[need.Pool].Id, need.Amount)
        {
            Work = work,
            Start = period.Start,
            End = period.End,
        });
}
