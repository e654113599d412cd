namespace FpspMm.Optimizers;

/// <summary>
/// Plans for objectives whose weights say which part of the front will be used. Every other chain cools there once, slowly, which
/// suits large problems. The rest take short episodes at all heats, often from new starts, which suits small and deceptive ones;
/// some of those stretch the front to its other ends. If the problem has a rough model, it is a large one: all chains cool on that, and then on the problem itself.
/// </summary>
internal sealed class FocusedPlanner(SearchContext context, ParetoArchive front, int workingChains) : IPlanner
{
    // Lengths are shares of the budget. The opening gives a fair result early, should the run be stopped.
    private const double Opening = 0.02;
    private const double RoughEnd = 0.4;
    private const double SlowCoolingEnd = 0.8;
    private const double ShortestEpisode = 0.008;
    private const double LongestEpisode = 0.2;
    private const double LongestLateEpisode = 0.03;

    private const double SlowHeat = 0.045;
    private const double HeatAfterRough = 0.06;
    private const double LeastHeat = 0.004;
    private const double MostHeat = 0.05;
    private const double LastHeat = 0.002;

    // The share of their weights that the other objectives keep beside the first.
    private const double SlowLean = 0.5;
    private const double LeastLean = 0.01;

    private const double ChanceOfNewStart = 0.6;
    private const double ChanceOfNewStartWhenBehind = 0.2;
    private const double FarBehind = 0.05;
    private const double ChanceOfOtherEnd = 0.4;

    private readonly double[] _weights = [.. context.Objectives.Select(objective => objective.Weight.GetValueOrDefault())];

    public int WorkingChains => workingChains;

    public double QuenchStart => 0.9;

    public int ProbeInterval => 128;

    public Episode Next(Chain chain)
    {
        var (ideal, range) = FrontExtent.Of(front, context.ObjectiveCount);
        var spent = context.FractionSpent;
        var random = context.Random;
        if (spent < Opening)
            return new Episode(Leaning(SlowLean), ideal, Sharpness: 0, MostHeat / 3, LastHeat, Opening) { IsRough = context.CanWalkRoughly };
        if (context.CanWalkRoughly && spent < RoughEnd)
            return new Episode(Leaning(1), ideal, Sharpness: 0, SlowHeat, LastHeat, RoughEnd) { IsRough = true, GoesOn = true };

        // Where a rough walk ends may look poor until it is polished, so every other chain stays there.
        if (chain.IsRough)
        {
            var coolingEnd = spent + (1 - spent) * SlowCoolingEnd;
            return new Episode(Leaning(SlowLean), ideal, Sharpness: 0, HeatAfterRough, LastHeat, coolingEnd) { GoesOn = chain.Index % 2 == 1 };
        }
        if (chain.Index % 2 == 0 && !context.CanWalkRoughly && spent < SlowCoolingEnd / 2)
            return new Episode(Leaning(SlowLean), ideal, Sharpness: 0, SlowHeat, LastHeat, SlowCoolingEnd);

        // Each doubling of length gets as much of the time as the next.
        var isLate = spent >= SlowCoolingEnd;
        var length = 1 / random.NextDouble(1 / (isLate ? LongestLateEpisode : LongestEpisode), 1 / ShortestEpisode);
        var end = Episode.EndOf(spent, length);
        var heat = random.LogUniform(LeastHeat, MostHeat);

        // The usual episodes press the first objective, unless it weighs nothing.
        int[] open = [.. Enumerable.Range(0, ideal.Length).Where(i => (i > 0 || _weights[0] == 0) && !context.IsAtBound(i, ideal[i]))];
        if (open.Length > 0 && random.Chance(ChanceOfOtherEnd))
            return new Episode(Towards(open[random.Next(open.Length)], range), ideal, Sharpness: 0, 2 * heat, LastHeat, end);
        var lean = Math.Min(1, random.LogUniform(LeastLean, 1 / Math.Sqrt(LeastLean)));
        var isFresh = !isLate && !context.CanWalkRoughly && random.Chance(HasKeptUp(chain) ? ChanceOfNewStart : ChanceOfNewStartWhenBehind);
        return new Episode(Leaning(lean), ideal, Sharpness: 0, heat, LastHeat / 2, end) { IsFresh = isFresh };
    }

    /// <summary>A short episode that ends far behind the best shows that the problem is too large to start anew.</summary>
    private bool HasKeptUp(Chain chain) => front.Count == 0 || front.Min(member => member.Costs[0]) is var best
        && chain.Current.Costs[0] - best <= FarBehind * Math.Abs(best);

    private double[] Leaning(double lean) => [.. _weights.Select((weight, i) => i == 0 ? weight : lean * weight)];

    /// <summary>One objective in full and the others in part, each by its range on the front.</summary>
    private double[] Towards(int objective, double[] range) =>
        [.. range.Select((scale, i) => (i == objective ? 1 : context.Random.LogUniform(LeastLean, 2)) / scale)];
}
