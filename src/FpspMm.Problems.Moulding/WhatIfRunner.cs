namespace FpspMm.Problems.Moulding;

/// <summary>Replans one schedule with and without a change to its plant, seed by seed.</summary>
internal sealed class WhatIfRunner(Schedule schedule, WhatIfOptions options, CancellationToken cancellation)
{
    private readonly News _news = options.News ?? new News(schedule.Instance.History?.Now ?? 0);

    public WhatIf Compare(MouldingInstance changed, Budget? budget)
    {
        // The replans know the plants with the orders that news has added or cancelled, and find any fault before the long runs.
        MouldingInstance AsReplanned(MouldingInstance? plant) => PlantHistory.Of(Plan(plant, Budget.Evaluations(1), run: 0).Result.Instance).Plant;
        var changes = PlantChanges.Between(AsReplanned(_news.Plant), AsReplanned(changed));

        // The sides take turns, so that a machine which gets busy slows both. One plant needs one run, however a time budget falls.
        var warnings = new List<string>();
        Schedule Recommended(MouldingInstance? plant, int run)
        {
            var replan = Plan(plant, budget, run);
            warnings.AddRange(replan.Warnings);
            return replan.Result.Recommended;
        }
        var before = new Schedule[options.SeedCount];
        var after = new Schedule[options.SeedCount];
        for (var run = 0; run < options.SeedCount; run++)
        {
            before[run] = Recommended(_news.Plant, run);
            after[run] = changes.Count == 0 ? before[run] : Recommended(changed, run);
        }
        return WhatIf.Of(before, after, changes, warnings.Distinct());
    }

    private Replan Plan(MouldingInstance? plant, Budget? budget, int run)
    {
        var solving = options.Replanning.Solving;
        var seeded = options.Replanning with { ChangePrice = 0, Solving = solving with { Seed = solving.Seed + run, Checkpoint = null } };
        var replan = schedule.Replan(_news with { Plant = plant }, budget, seeded, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return replan;
    }
}
