using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Writes down what work under way holds of the pools, so that new work gets only what is left of them.</summary>
/// <param name="present">The plant, and the maintenance under way.</param>
/// <param name="running">The running lots.</param>
/// <param name="jobs">The remaining jobs. One that is wholly running may be given other needs.</param>
/// <param name="warnings">Takes the pools that are overfull.</param>
internal sealed class RemainingPools(Present present, RemainingLot[] running, Job[] jobs, List<string> warnings)
{
    private readonly Shop _shop = present.Shop;

    public Pool Fit(Pool pool, int index)
    {
        (double Amount, FuzzyNumber Until)[] taken = [.. TakenOf(pool, index)];
        RemainingLot[] users = [.. running.Where(lot => AmountOf(lot.RunNeeds, index) > 0)];
        RemainingLot[] atWork = [.. users.Where(lot => lot.Real.Run.Start <= present.Now || lot.IsExempt)];
        var load = atWork.Sum(lot => AmountOf(lot.RunNeeds, index)) + taken.Sum(each => each.Amount);
        if (atWork.Length > 0 && Exceeds(load, pool.Capacity))
        {
            var names = string.Join(", ", atWork.Select(lot => Quote(lot.Real.Run.Job)).Distinct());
            warnings.Add($"Pool {Quote(pool.Id)} has {Number(pool.Capacity)}, but the work under way needs {Number(Math.Round(load, 2))}: {names}"
                + $"{(taken.Length > 0 ? ", and maintenance or set-up" : "")}. That goes on, and new work waits until there is room.");
            if (taken.Length == 0 && WithoutSurplus(pool, index, atWork) is { } eased)
                return eased;
            Array.ForEach(atWork, lot => lot.IsExempt = true);
        }
        return taken.Length == 0 ? pool : WithTaken(pool, index, taken, isInUse: users.Length > 0);
    }

    private static bool Exceeds(double load, double capacity) => Shares.Hundredths(load) > Shares.Hundredths(capacity);

    private static double AmountOf(Needs needs, int pool) => Array.Find(needs.Each.ToArray(), need => need.Pool == pool).Amount;

    /// <summary>What maintenance holds, and the set-ups of which only the end is known.</summary>
    private IEnumerable<(double Amount, FuzzyNumber Until)> TakenOf(Pool pool, int index)
    {
        var maintenance = present.MaintenanceUnderWay.Select(each => (Amount: each.Needs.GetValueOrDefault(pool.Id), Until: each.End));
        var setups = running.Where(lot => lot.Real.Run.SetupStart is null)
            .Select(lot => (Amount: AmountOf(lot.SetupNeeds, index), Until: (FuzzyNumber)lot.Real.Run.Start));
        return maintenance.Concat(setups).Where(each => each.Amount > 0 && each.Until.Worst > present.Now);
    }

    /// <summary>
    /// The pool, if some lots fill it exactly and the others, each all of its job, can be written without it: since they end sooner, or
    /// since the pool can be closed from the one end to the other. Else null.
    /// </summary>
    private Pool? WithoutSurplus(Pool pool, int index, RemainingLot[] lots)
    {
        bool IsWhole(RemainingLot lot) => lot.Pieces == jobs[lot.Step.Job].Batch;
        var holders = new List<RemainingLot>();
        var held = 0.0;
        foreach (var lot in lots.OrderBy(IsWhole).ThenByDescending(lot => lot.End.Likely).TakeWhile(_ => Exceeds(pool.Capacity, held)))
        {
            holders.Add(lot);
            held += AmountOf(lot.RunNeeds, index);
        }
        RemainingLot[] surplus = [.. lots.Except(holders)];
        if (pool.Closed.Count > 0 || Exceeds(held, pool.Capacity) || !Array.TrueForAll(surplus, IsWhole))
            return null;
        var firstFree = holders.Select(lot => lot.End).Aggregate(FuzzyNumber.Min);
        var lastEnd = surplus.Select(lot => lot.End).Aggregate(FuzzyNumber.Max);
        if (FuzzyNumber.Max(firstFree, lastEnd) != firstFree)
        {
            var isOneMoment = holders.TrueForAll(lot => lot.End == firstFree.Likely) && Decimals.IsBrief(firstFree.Likely);
            if (!isOneMoment || lastEnd.Spread > 0)
                return null;
            pool = Outages.Close(pool, new TimeWindow(firstFree.Likely, Decimals.Tidy(lastEnd.Likely)));
        }
        foreach (var step in surplus.Select(lot => lot.Step))
        {
            var needs = _shop.Plant.RunNeedsOf(jobs[step.Job], (Mould)_shop.Resources[step.Mould]);
            jobs[step.Job] = jobs[step.Job] with { RunNeeds = needs.Where(need => need.Key != pool.Id).ToDictionary() };
        }
        return pool;
    }

    /// <summary>
    /// The rules cannot say that part of a pool is taken, so it is closed from when more might be asked of it than is left. That would
    /// stop a running lot which needs it; then the part is stated all the same.
    /// </summary>
    private Pool WithTaken(Pool pool, int index, (double Amount, FuzzyNumber Until)[] taken, bool isInUse)
    {
        var until = Decimals.Tidy(taken.Max(each => each.Until.Worst));
        var from = FirstShortage(index, pool.Capacity - taken.Sum(each => each.Amount));
        return from >= until ? pool
            : isInUse ? pool with { Taken = [.. taken.Select(each => (Math.Min(each.Amount, pool.Capacity), Decimals.Tidy(each.Until)))] }
            : Outages.Close(pool, new TimeWindow(Decimals.Tidy(from), until));
    }

    /// <summary>The first moment at which the machines and moulds could together ask for more than so much, whatever the schedule.</summary>
    private double FirstShortage(int pool, double left)
    {
        var toolings = _shop.ToolingsOf.Where((_, job) => jobs[job].Batch > 0).SelectMany(each => each);
        var most = toolings.Select(each => Math.Max(AmountOf(each.SetupNeeds, pool), AmountOf(each.RunNeeds, pool))).DefaultIfEmpty().Max();
        var lotOn = running.SelectMany(lot => new int[] { lot.Step.Machine, lot.Step.Mould }, (lot, resource) => (lot, resource))
            .ToDictionary(each => each.resource, each => each.lot);
        double AsksFrom(int resource)
        {
            if (!lotOn.TryGetValue(resource, out var lot))
                return Math.Max(present.Now, present.Resources[resource].AvailableFrom.Best);
            var asksNow = AmountOf(lot.RunNeeds, pool) > 0 || lot.Real.Run.SetupStart is not null;
            return asksNow ? present.Now : Math.Max(present.Now, lot.End.Best);
        }

        var asked = 0.0;
        foreach (var resource in Enumerable.Range(0, _shop.NamedResourceCount).OrderBy(AsksFrom))
        {
            asked += Math.Max(AmountOf(_shop.WearOf[resource].Needs, pool), resource < _shop.MachineCount ? most : 0);
            if (Exceeds(asked, left))
                return AsksFrom(resource);
        }
        return double.PositiveInfinity;
    }
}
