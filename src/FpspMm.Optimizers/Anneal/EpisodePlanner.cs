namespace FpspMm.Optimizers;

/// <summary>
/// Spreads the effort over the whole front. Of every four chains, one presses the first objective alone, two lean towards the other
/// objectives, and one fills in the front with short episodes. An objective that has met its bound gets no more effort.
/// </summary>
internal sealed class EpisodePlanner(SearchContext context, ParetoArchive front) : IPlanner
{
    public const int Roles = 4;

    // The first episodes are short, since their aims are scaled by the starts alone.
    private const double Opening = 0.03;
    private const double ChanceOfSecondOpinion = 0.8;
    private const double Sharp = 0.9;
    private const double LastHeat = 0.002;

    public int WorkingChains => int.MaxValue;

    public double QuenchStart => 0.7;

    public int ProbeInterval => 32;

    public Episode Next(Chain chain)
    {
        var (ideal, range) = FrontExtent.Of(front, context.ObjectiveCount);
        var (weights, length, heat, sharpness) = Plan(chain.Index % Roles, [.. Enumerable.Range(0, ideal.Length).Where(i => !context.IsAtBound(i, ideal[i]))]);
        length = context.FractionSpent < Opening ? Opening : length * context.Random.NextDouble(0.8, 1.2);
        var end = Episode.EndOf(context.FractionSpent, length);
        var sum = weights.Sum();
        return new Episode([.. weights.Select((weight, i) => weight / sum / range[i])], ideal, sharpness, heat, LastHeat, end);
    }

    private (double[] Weights, double Length, double Heat, double Sharpness) Plan(int role, int[] openObjectives)
    {
        var random = context.Random;
        // A walker passes so many solutions that weighted sums find the hollows of a front too, and it is guided better by them.
        if (openObjectives.Length == 0 || (role == Roles - 1 && context.ObjectiveCount > 1))
            return (Scattered(), Length: 0.03, Heat: random.LogUniform(0.003, 0.03), random.Chance(context.CanWalk ? 0.2 : 0.8) ? Sharp : 0);
        // Each episode is longer than all before it, so that any size of problem gets one that suits it.
        // With nothing else to do, the other chains try it at higher and higher temperatures.
        if (openObjectives[0] == 0 && (role == 0 || openObjectives.Length == 1))
            return (Leaning(0, 0.001, 0.05), Length: 3 * context.FractionSpent, Heat: 0.012 * Math.Pow(5, role), Sharpness: 0);
        // One long episode can settle in the wrong valley, so a walker also tries many short ones.
        if (openObjectives[0] == 0 && role == 1 && context.CanWalk && context.FractionSpent > Opening && random.Chance(ChanceOfSecondOpinion))
            return (Leaning(0, 0.001, 0.05), random.LogUniform(0.03, 0.15), random.LogUniform(0.008, 0.04), Sharpness: 0);
        var others = openObjectives.AsSpan().TrimStart(0);
        return (Leaning(others[random.Next(others.Length)], 0.01, 0.4), random.LogUniform(0.04, 0.2), random.LogUniform(0.025, 0.1), context.CanWalk ? 0 : Sharp);
    }

    private double[] Leaning(int objective, double least, double most) =>
        [.. Enumerable.Range(0, context.ObjectiveCount).Select(i => i == objective ? 1 : context.Random.LogUniform(least, most))];

    private double[] Scattered() => [.. Enumerable.Range(0, context.ObjectiveCount).Select(_ => 1e-9 - Math.Log(1 - context.Random.NextDouble()))];
}
