namespace FpspMm.Problems.Moulding;

/// <summary>How often each order that has some date ends after it, over the plays of a simulation.</summary>
internal sealed class Misses(Shop shop, Func<FurtherOrder, double?> dateOf)
{
    private readonly (int Job, string Order, double Date, int Times)[] _orders =
    [
        .. from job in Enumerable.Range(0, shop.JobCount)
           from order in shop.Rules.OrdersOf[job]
           let date = dateOf(order)
           where date is not null
           select (job, order.Id, date.Value, 0),
    ];

    public void Count(Func<int, double> endOfJob)
    {
        foreach (ref var order in _orders.AsSpan())
            order.Times += Lateness.IsLate(endOfJob(order.Job), order.Date) ? 1 : 0;
    }

    public Dictionary<string, double> SharesOf(int plays) => _orders.ToDictionary(each => each.Order, each => (double)each.Times / plays);
}
