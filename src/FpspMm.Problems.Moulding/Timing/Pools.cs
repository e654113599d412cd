namespace FpspMm.Problems.Moulding;

/// <summary>
/// The pools as one row of equal shares, each pool a range of it. A share is the time from which it is free. Within a pool they
/// ascend in each of the three cases, so the first ones are those that are free first.
/// </summary>
internal sealed class Pools
{
    private readonly Dictionary<string, (int Index, int First, int Count, long Size)> _ranges = [];
    private readonly Dictionary<IReadOnlyDictionary<string, double>, Needs> _needs = [];
    private readonly Dictionary<IReadOnlyList<int>, PoolHours> _hours = [];
    private readonly IReadOnlyList<Pool> _pools;

    public Pools(Plant plant)
    {
        _pools = plant.Pools;
        var sizes = Shares.SizesIn(plant);
        foreach (var pool in plant.Pools)
        {
            var count = (int)(Shares.Hundredths(pool.Capacity) / sizes[pool.Id]);
            _ranges[pool.Id] = (_ranges.Count, ShareCount, count, sizes[pool.Id]);
            ShareCount += count;
        }
        foreach (var needs in plant.AllNeeds.Distinct())
            _needs[needs] = Compile(needs);
        AreUsed = _needs.Values.Any(needs => needs.Any);
        AtStart = new FuzzyNumber[ShareCount];
        foreach (var pool in plant.Pools)
        {
            var (index, first, count, size) = _ranges[pool.Id];
            foreach (var (amount, until) in pool.Taken)
                new Need(index, amount, first, count, (int)Math.Ceiling(Math.Max(1, Shares.Hundredths(amount)) / (double)size)).HoldUntil(AtStart, until);
        }
    }

    public int ShareCount { get; }

    /// <summary>The shares before any lot or maintenance of a schedule.</summary>
    public FuzzyNumber[] AtStart { get; }

    /// <summary>Whether any work asks for a pool.</summary>
    public bool AreUsed { get; }

    /// <summary>The compiled form of needs that stand in the plant.</summary>
    public Needs this[IReadOnlyDictionary<string, double> needs] => needs.Count == 0 ? Needs.None : _needs[needs];

    private Needs Compile(IReadOnlyDictionary<string, double> amounts)
    {
        Need[] needs =
        [
            .. from pair in amounts
               where pair.Value > 0
               let range = _ranges[pair.Key]
               orderby range.Index
               select new Need(range.Index, pair.Value, range.First, range.Count, (int)(Shares.Hundredths(pair.Value) / range.Size)),
        ];
        var closing = ValueList.Of(needs.Select(need => need.Pool).Where(pool => _pools[pool].Closed.Count > 0));
        if (closing.Count > 0 && !_hours.ContainsKey(closing))
            _hours[closing] = new PoolHours([.. closing.SelectMany(pool => Overtime.Subtract(_pools[pool].Closed, _pools[pool].Open))]);
        return new Needs(needs, _hours.GetValueOrDefault(closing));
    }
}

/// <summary>When any of a set of pools is closed.</summary>
internal sealed class PoolHours(TimeWindow[] closed)
{
    public TimeWindow[] Closed => closed;

    /// <summary>The same with the plant's windows, once <see cref="Calendars"/> has merged them.</summary>
    public Calendar? InPlant { get; set; }
}
