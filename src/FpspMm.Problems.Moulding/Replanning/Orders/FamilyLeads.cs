namespace FpspMm.Problems.Moulding;

/// <summary>
/// Keeps a family mould's job under the order that has led it, since its lots and counts go by that one. A table lets whichever order
/// needs most shots lead, which changes as rows are sorted, filled or deleted.
/// </summary>
/// <param name="known">The plant as the plan knows it.</param>
/// <param name="plant">As it is described now.</param>
/// <param name="hasBegun">Whether a known job has.</param>
internal sealed class FamilyLeads(Shop known, Shop plant, Func<string, bool> hasBegun)
{
    public static Mould MouldOf(Shop shop, string id) => shop.MouldIndex.TryGetValue(id, out var index) ? (Mould)shop.Resources[index] : Mould.None;

    /// <param name="jobs">The plant's, with the plan's ids.</param>
    /// <param name="cancelled">The orders that the news cancels.</param>
    public List<Job> Keep(List<Job> jobs, IReadOnlyList<string> cancelled)
    {
        var listed = OrderNumbers.IdsIn(jobs).ToHashSet();
        var families = known.Plant.Jobs.Where(job => job.Also.Count > 0 && !cancelled.Contains(job.Id))
            .SelectMany(job => job.Orders, (job, order) => (order.Id, job)).ToDictionary();
        Job? FamilyOf(Job job) => job.Orders.Select(order => families.GetValueOrDefault(order.Id)).FirstOrDefault(family => family is not null);

        // Rows that were joined through one that is gone still belong together.
        Job KeyOf(Job job) => FamilyOf(job) is { } family && family.Mould == job.Mould && !listed.Contains(family.Id) ? family : job;
        return [.. jobs.GroupBy(KeyOf).Select(parts => FamilyOf(parts.First()) is { } family ? Lead([.. parts], family, listed) : parts.First())];
    }

    private Job Lead(Job[] parts, Job family, HashSet<string> listed)
    {
        var job = parts[0];
        FurtherOrder[] orders = [.. parts.SelectMany(part => part.Orders)];
        var mould = MouldOf(plant, job.Mould);
        var isBegun = hasBegun(family.Id);
        var lead = Array.Find(orders, order => order.Id == family.Id);
        if (!listed.Contains(family.Id) && isBegun && family.Mould == job.Mould)
            lead = Filled(family, mould);
        if (lead is null || (!isBegun && PiecesFor(orders, lead, job) > lead.Batch))
            lead = orders.MaxBy(order => Yield.Of(order, job, mould).ShotsFor(order.Batch)) ?? orders[0];
        return job.LedBy(lead) with { Batch = PiecesFor(orders, lead, job), Also = [.. orders.Where(order => order.Id != lead.Id)] };
    }

    /// <summary>A lead that needs no more pieces of its own, and so cannot be late.</summary>
    private FurtherOrder Filled(Job family, Mould mould)
    {
        var cavities = family.Cavities ?? MouldOf(known, family.Mould).Cavities;
        return family.Orders.First() with { Batch = 1, Due = null, Deadline = null, Cavities = cavities == mould.Cavities ? family.Cavities : cavities };
    }

    /// <summary>The fewest pieces of a lead whose shots fill all orders.</summary>
    private long PiecesFor(FurtherOrder[] orders, FurtherOrder lead, Job job)
    {
        var needed =
            from mould in job.AllMoulds.Select(id => MouldOf(plant, id)).DefaultIfEmpty(Mould.None)
            from order in orders
            select Yield.Of(lead, job, mould).PiecesFrom(Yield.Of(order, job, mould).ShotsFor(order.Batch) - 1) + 1;
        return Math.Max(lead.Batch, needed.Max());
    }
}
