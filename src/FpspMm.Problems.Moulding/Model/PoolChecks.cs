using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Checks the pools' capacities, and what work needs of them.</summary>
internal sealed class PoolChecks(Plant plant, Dictionary<string, Pool> pools, Faults faults)
{
    private const double LargestAmount = 1e9;

    public void CheckCapacity(Pool pool, string place)
    {
        if (!(pool.Capacity > 0 && pool.Capacity <= LargestAmount))
            faults.Add(place, $"capacity is {Number(pool.Capacity)}. Give a number above 0, up to {Number(LargestAmount)}.");
        else if (!Shares.HasTwoDecimals(pool.Capacity))
            faults.Add(place, $"capacity is {Number(pool.Capacity)}. Give at most two decimals.");
        foreach (var (amount, until) in pool.Taken.Where(each => !(each.Amount > 0 && each.Amount <= pool.Capacity && each.Until is { Best: >= 0, Worst: <= Limits.Time })))
            faults.Add(place, $"{Number(amount)} of it is taken until {until}. Give an amount above 0 and within its capacity, and a time from 0 on.");
    }

    public void CheckNeeds(string place, string field, IReadOnlyDictionary<string, double>? needs)
    {
        foreach (var (id, amount) in needs ?? ValueMap<double>.None)
        {
            var asks = $"{field} asks for {Number(amount)} of the pool {Quote(id)}";
            if (!pools.TryGetValue(id, out var pool))
                faults.AddUnknown(place, $"{asks}, which is unknown. Add it to the pools, or correct the id.", id, pools.Keys);
            else if (!(amount >= 0))
                faults.Add(place, $"{asks}. Give 0 or more.");
            else if (amount > pool.Capacity && pool.Capacity > 0)
                faults.Add(place, $"{asks}, whose capacity is {Number(pool.Capacity)}. Ask for less, or raise the capacity.");
            else if (!Shares.HasTwoDecimals(amount))
                faults.Add(place, $"{asks}. Give at most two decimals.");
        }
    }

    /// <summary>For a plant with no other fault.</summary>
    public void CheckShareCount()
    {
        var sizes = Shares.SizesIn(plant);
        long CountOf(Pool pool) => Shares.Hundredths(pool.Capacity) / sizes[pool.Id];
        if (plant.Pools.Sum(CountOf) is var count and > Limits.Shares && plant.Pools.MaxBy(CountOf) is { } finest)
        {
            faults.Add($"pool {Quote(finest.Id)}",
                $"its capacity of {Number(finest.Capacity)} is used in steps of {Number(sizes[finest.Id] / 100.0)}, which gives the pools "
                + $"{count} shares, above the limit of {Limits.Shares}. Round the amounts to larger steps.");
        }
    }
}
