namespace FpspMm.Problems.Moulding;

/// <summary>
/// A plant without pools and lots, in which work takes longer instead by what it needs. A move there changes only its own machines,
/// so it is timed far faster, and the gain of a better order is not lost among the chances of who is served first.
/// </summary>
internal sealed class RoughPlant
{
    // With a pool as the only bottleneck, its work would count as many times as there are machines for each of its units, and with
    // no queue at all just once. A power of that ratio lies between the two.
    private const double SetupPower = 0.35;
    private const double MaintenancePower = 0.25;

    // Production is most of a machine's time, so stretching it would make every order late.
    private const double RunPower = 0;

    // A pool that is closed for most of the plan's first part would else stretch its work without bound.
    private const double LeastOpenShare = 0.1;

    private readonly Shop _shop;
    private readonly Plant _plant;
    private readonly Dictionary<string, (double Capacity, double OpenShare)> _pools;

    private RoughPlant(Shop shop)
    {
        _shop = shop;
        _plant = shop.Plant;
        var length = shop.Calendars.Plant.EndAt(shop.MeanWork * (1 + (double)shop.JobCount / shop.MachineCount));
        var open = shop.Calendars.Plant.OpenUntil(length);
        double OpenShareOf(Pool pool) => open > 0 ? Math.Max(LeastOpenShare, shop.Calendars.Of(pool).OpenUntil(length) / open) : 1;
        _pools = _plant.Pools.ToDictionary(pool => pool.Id, pool => (pool.Capacity, OpenShareOf(pool)));
    }

    /// <summary>Null if it would be timed no faster, or if pins or a promise hold lots to their true times.</summary>
    public static Shop? Of(Shop shop) => (shop.Pools.AreUsed || shop.Lots.AreUsed) && shop.Ties is not ({ Held: not null } or { LatestEnds: not null })
        ? new Shop(new RoughPlant(shop).Build(), new Faults(shop.Plant.Name), shop.Ties) { Shown = shop }
        : null;

    private Plant Build()
    {
        var none = ValueMap<double>.None;
        var moulds = _plant.Moulds.ToDictionary(mould => mould.Id);
        Mould MouldOf(Job job) => moulds.GetValueOrDefault(job.Mould, Mould.None);
        var perChangeover = _plant.Jobs.Average(job => StretchOf(_plant.SetupNeedsOf(job, MouldOf(job)), SetupPower));
        var running = _plant.Running.Where(lot => _plant.Jobs[_shop.JobIndex[lot.Job]].Follows.Count == 0).DistinctBy(lot => lot.Job);
        return _plant with
        {
            Machines = ValueList.Of(_plant.Machines.Select(machine => machine with { Maintenance = Loosened(_plant.PolicyOf(machine)) })),
            Moulds = ValueList.Of(_plant.Moulds.Select(Stretched)),
            Jobs = ValueList.Of(_plant.Jobs.Select(job => Stretched(job, MouldOf(job)))),
            Changeovers = ValueList.Of(_plant.Changeovers.Select(each => each with { Time = each.Time * perChangeover })),
            Running = ValueList.Of(running.Select(lot => lot with { Pieces = null })),
            Pools = [],
            SetupNeeds = none,
            RunNeeds = none,
            MachineMaintenance = MaintenancePolicy.None,
            MouldMaintenance = MaintenancePolicy.None,
        };
    }

    private Mould Stretched(Mould mould)
    {
        var needs = mould.RunNeeds ?? _plant.RunNeeds;
        return mould with
        {
            UnitTime = mould.UnitTime is { } time ? UnitTime(time, needs, mould) : default(FuzzyNumber?),
            UnitTimeOn = mould.UnitTimeOn.ToDictionary(each => each.Key, each => UnitTime(each.Value, needs, mould)),
            SetupTime = mould.SetupTime * StretchOf(mould.SetupNeeds ?? _plant.SetupNeeds, SetupPower),
            Maintenance = IsSpread(_plant.PolicyOf(mould)) ? MaintenancePolicy.None : _plant.PolicyOf(mould),
            SetupNeeds = null,
            RunNeeds = null,
        };
    }

    private Job Stretched(Job job, Mould mould)
    {
        var needs = _plant.RunNeedsOf(job, mould);
        return job with
        {
            UnitTime = job.UnitTime is { } time ? UnitTime(time, needs, mould) : default(FuzzyNumber?),
            UnitTimeOn = job.UnitTimeOn.ToDictionary(each => each.Key, each => UnitTime(each.Value, needs, mould)),
            MinLot = null,
            SetupNeeds = null,
            RunNeeds = null,
        };
    }

    /// <summary>A mould's maintenance that cuts lots or needs a pool is spread over its shots.</summary>
    private static bool IsSpread(MaintenancePolicy policy) => policy.IsStrict || policy.Needs.Count > 0;

    private static MaintenancePolicy Loosened(MaintenancePolicy policy) => policy with { IsStrict = false, Needs = ValueMap<double>.None };

    private FuzzyNumber UnitTime(FuzzyNumber time, IReadOnlyDictionary<string, double> needs, Mould mould)
    {
        var stretched = time * StretchOf(needs, RunPower);
        var policy = _plant.PolicyOf(mould);
        if (!_shop.MouldIndex.TryGetValue(mould.Id, out var index) || !IsSpread(policy))
            return stretched;
        var wear = _shop.WearOf[index];
        var perAge = wear.TypicalDuration * StretchOf(policy.Needs, MaintenancePower) / wear.EconomicalAge;
        return stretched + (wear.CountsShots ? perAge : time * perAge);
    }

    private double StretchOf(IReadOnlyDictionary<string, double> needs, double power)
    {
        var stretch = 1.0;
        foreach (var (id, amount) in needs.Where(need => need.Value > 0))
        {
            var (capacity, openShare) = _pools[id];
            stretch = Math.Max(stretch, Math.Pow(Math.Max(1, amount * _shop.MachineCount / capacity), power) / openShare);
        }
        return stretch;
    }
}
