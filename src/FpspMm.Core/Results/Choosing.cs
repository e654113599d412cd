namespace FpspMm;

/// <summary>Picks from a front. Objectives are compared on the range that the given solutions span, so their units do not matter.</summary>
/// <example><code>var pick = result.Front.Within("cost", 100).Knee();</code></example>
public static class Choosing
{
    /// <summary>The solutions that are at least as good as a limit in an objective: at most it if minimised, at least it if maximised.</summary>
    /// <exception cref="ArgumentException">There is no such objective.</exception>
    public static IReadOnlyList<Solution<TSolution>> Within<TSolution>(this IEnumerable<Solution<TSolution>> front, string objective, double limit) =>
        [.. front.Where(solution => solution.IndexOf(objective) is var index && solution.CostAt(index) <= solution.Definitions[index].Orient(limit))];

    /// <summary>
    /// The best bargain: the solution that bulges furthest towards the ideal, with the least sum of scaled objectives. On a front that
    /// does not bulge, the one whose worst scaled objective is least.
    /// </summary>
    /// <exception cref="InvalidOperationException">There are no solutions.</exception>
    public static Solution<TSolution> Knee<TSolution>(this IEnumerable<Solution<TSolution>> front)
    {
        var scaled = Scaled(front);
        var bulge = scaled.MinBy(each => each.Costs.Sum());
        // The plane through the ends of a front, where all objectives but one are at their best, has the sum 1.
        return (bulge.Costs.Sum() < 1 - 1e-9 ? bulge : scaled.MinBy(each => each.Costs.Max())).Solution;
    }

    /// <summary>
    /// The solution that best fits how much each objective matters: the one whose largest weighted, scaled objective is least.
    /// Unlike a weighted sum, that can pick any point of any front.
    /// </summary>
    /// <exception cref="ArgumentException">There is not one weight for each objective, or one is negative, or all are 0.</exception>
    /// <exception cref="InvalidOperationException">There are no solutions.</exception>
    public static Solution<TSolution> ByWeights<TSolution>(this IEnumerable<Solution<TSolution>> front, params IReadOnlyList<double> weights)
    {
        var scaled = Scaled(front);
        var count = scaled[0].Costs.Length;
        if (weights.Count != count || !weights.All(weight => weight >= 0 && double.IsFinite(weight)) || weights.Sum() == 0)
            throw new ArgumentException($"The weights are {UserText.Numbers(weights)}. Give {count}, none negative and not all 0.", nameof(weights));
        return scaled.MinBy(each => (each.Costs.Zip(weights, (cost, weight) => cost * weight).Max(), each.Costs.Sum())).Solution;
    }

    private static (Solution<TSolution> Solution, double[] Costs)[] Scaled<TSolution>(IEnumerable<Solution<TSolution>> front)
    {
        Solution<TSolution>[] solutions = [.. front];
        if (solutions.Length == 0)
            throw new InvalidOperationException("There is no solution to choose from. Loosen any limits, and see the result's FailedEvaluations.");
        var points = PointSet.From(solutions.Select(solution => solution.Objectives.Select((_, i) => solution.CostAt(i)).ToArray()), nameof(front)).Scaled();
        return [.. solutions.Select((solution, i) => (solution, points[i].ToArray()))];
    }
}
