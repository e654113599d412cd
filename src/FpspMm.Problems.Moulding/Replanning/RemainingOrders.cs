namespace FpspMm.Problems.Moulding;

/// <summary>What is left of a job's further orders once some of its shots are made.</summary>
internal static class RemainingOrders
{
    /// <param name="rest">The job with the pieces that are left of it, and with its further orders in full.</param>
    /// <param name="runs">Its runs so far.</param>
    /// <param name="shop">The plant.</param>
    /// <param name="eras">The plants under which they ran.</param>
    public static Job Shrink(Job rest, IEnumerable<ProductionRun> runs, Shop shop, Eras eras)
    {
        if (rest.Also.Count == 0 || rest.Batch == 0)
            return rest;
        Mould? Find(string id) => shop.MouldIndex.TryGetValue(id, out var mould) ? (Mould)shop.Resources[mould] : null;
        Mould[] moulds = [.. rest.AllMoulds.Select(Find).OfType<Mould>().DefaultIfEmpty(Mould.None)];
        long Made(FurtherOrder order) => runs.Sum(run =>
            (YieldIn(eras.At(run.Start), order, run) ?? Yield.Of(order, rest, Find(run.Mould) ?? moulds[0])).PiecesFrom(run.Shots));
        bool IsOnlyRecord(FurtherOrder order) => order is { Weight: 0, Due: null, Deadline: null } && Made(order) >= order.Batch
            && !shop.Plant.Jobs.Any(job => job.Follows.Contains(order.Id));
        return rest with { Also = [.. rest.Also.Where(order => !IsOnlyRecord(order)).Select(order => Shrink(order, rest, moulds, Made(order)))] };
    }

    private static Yield? YieldIn(Shop shop, FurtherOrder order, ProductionRun run)
    {
        if (shop.StepOf(run) is not { } step)
            return null;
        var job = shop.Plant.Jobs[step.Job];
        return Yield.Of(job.Also.FirstOrDefault(each => each.Id == order.Id) ?? order, job, (Mould)shop.Resources[step.Mould]);
    }

    /// <summary>An order ends with its job, so it keeps a piece for its dates to hold; and no more than the job's shots will make.</summary>
    private static FurtherOrder Shrink(FurtherOrder order, Job rest, Mould[] moulds, long made)
    {
        var left = order.Batch - made;
        var most = moulds.Min(mould => Yield.Of(order, rest, mould).PiecesFrom(rest.ShotsFor(rest.Batch, mould)));

        // With scrap, the last shots may count for less than one good piece of it.
        return most == 0 ? order with { Batch = 1, Cavities = rest.Cavities } : order with { Batch = Math.Clamp(left, 1, most) };
    }
}
