namespace FpspMm.Problems.Moulding;

/// <summary>When a pool and the plant are both open.</summary>
internal static class PoolCalendar
{
    public static Calendar Of(Shop shop, Pool pool)
    {
        if (pool.Closed.Count == 0)
            return shop.Calendars.Plant;
        TimeWindow[] closed = [.. shop.Plant.Closed, .. pool.Closed];
        TimeWindow[] repeating = [.. closed.Where(window => window.Every is not null).Distinct()];
        return new Calendar(closed, repeating.Length > 0 && Cycle.TryCreate(repeating) is { } cycle ? new Rota(cycle) : null);
    }
}
