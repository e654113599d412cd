namespace FpspMm.Problems.Moulding;

/// <summary>What it costs to move the lots of an old plan.</summary>
internal static class ChangePrices
{
    // The default is this share of a mean job, and this share of what the old plan was to cost anyway: in a plant that is far
    // behind, every move gains hours, and none of them matters.
    private const double ShareOfJob = 0.05;
    private const double ShareOfCost = 0.003;

    // Work that starts now costs twice the price. That surcharge falls by a factor of e over so many mean jobs.
    private const double JobsOfNearness = 2;

    /// <param name="oldPlan">Its decisions on the work that is left.</param>
    /// <param name="old">Its lots, as they were planned.</param>
    public static double Usual(Schedule oldPlan, IEnumerable<Operation> old)
    {
        var instance = oldPlan.Instance;
        var shop = instance.Shop;

        // An hour of makespan or of set-up is far harder to win than one of lateness, which many orders can share.
        if (!shop.Rules.HasDueDates || !instance.Objectives.Any(each => each is MouldingObjective.ExpectedTardiness or MouldingObjective.ExpectedLateJobs))
            return ShareOfJob * shop.MeanWork / shop.MachineCount;
        var planned = default(Charges);
        foreach (var lots in old.GroupBy(lot => lot.Job).Where(lots => shop.JobIndex.ContainsKey(lots.Key)))
            shop.Rules.ChargeEnd(shop.JobIndex[lots.Key], lots.Select(lot => lot.End).Aggregate(FuzzyNumber.Max), countsMisses: false, ref planned);
        var tardiness = instance.Objectives.Contains(MouldingObjective.ExpectedTardiness) ? planned.Tardiness : 0;
        return ShareOfJob * shop.MeanWork * Goals.MeanWeight(shop) + ShareOfCost * tardiness;
    }

    /// <summary>The old plan's lines, with each lot's price by how soon it was to begin.</summary>
    public static OldLines Of(Schedule oldPlan, IEnumerable<Operation> old, double now, double price)
    {
        var shop = oldPlan.Instance.Shop;
        var lotsOf = old.ToLookup(lot => lot.Job);
        var nearness = JobsOfNearness * shop.MeanWork + 1e-100;
        double? PriceAt(int place)
        {
            var lot = oldPlan.Operations[place];
            var planned = lotsOf[lot.Job].ElementAtOrDefault(lot.Lot - 1) ?? lotsOf[lot.Job].LastOrDefault();
            return planned is null ? null : price * (1 + Math.Exp(-shop.Calendars.Plant.OpenTime(now, planned.SetupStart.Likely) / nearness));
        }
        return new OldLines(shop, oldPlan.Steps, PriceAt);
    }
}
