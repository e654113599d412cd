using System.Numerics;

namespace FpspMm;

/// <summary>The special crowding distance of Yue, Qu and Liang (2017). docs/algorithms.md has the table of scores.</summary>
internal static class SpecialCrowding
{
    // Up to this size, comparing all pairs a vector of variables at a time beats sorting by each variable.
    private const int LargestPairwiseFront = 32;

    // A member that equals the average but for rounding is not above it.
    private const double AboveAverage = 1 + 1e-12;

    public static double[] Of(IReadOnlyList<Candidate> front)
    {
        if (front.Count <= 1)
            return front.Count == 0 ? [] : [1];
        var amongCosts = AmongCosts(PointSet.CostsOf(front));
        var positions = new double[front.Count][];
        for (var i = 0; i < positions.Length; i++)
        {
            if (front[i].PositionArray is not { } position)
                return amongCosts;
            positions[i] = position;
        }

        var distances = AmongPositions(positions);
        double positionAverage = distances.Average() * AboveAverage, costAverage = amongCosts.Average() * AboveAverage;
        for (var i = 0; i < distances.Length; i++)
        {
            var standsOut = distances[i] > positionAverage || amongCosts[i] > costAverage;
            distances[i] = standsOut ? Math.Max(distances[i], amongCosts[i]) : Math.Min(distances[i], amongCosts[i]);
        }
        return distances;
    }

    private static double[] AmongCosts(PointSet costs)
    {
        var scores = new double[costs.Count];
        for (var axis = 0; axis < costs.Dimension; axis++)
        {
            var order = costs.OrderBy(axis);
            var range = costs[order[^1], axis] - costs[order[0], axis];
            scores[order[0]] += 1;
            for (var i = 1; i < order.Length - 1; i++)
                scores[order[i]] += Share(costs[order[i + 1], axis] - costs[order[i - 1], axis], range);
        }
        return Divided(scores, costs.Dimension);
    }

    private static double[] AmongPositions(double[][] positions)
    {
        var scores = new double[positions.Length];
        int dimension = positions[0].Length, variable = 0;
        if (positions.Length <= LargestPairwiseFront)
        {
            for (; variable + Vector<double>.Count <= dimension; variable += Vector<double>.Count)
                AddPairwise(positions, variable, scores);
        }
        for (var values = new double[positions.Length]; variable < dimension; variable++)
        {
            for (var i = 0; i < values.Length; i++)
                values[i] = positions[i][variable];
            AddSorted(values, scores);
        }
        return Divided(scores, dimension);
    }

    private static void AddSorted(double[] values, double[] scores)
    {
        var order = StableOrder.Of(values);
        var range = values[order[^1]] - values[order[0]];
        scores[order[0]] += Share(2 * (values[order[1]] - values[order[0]]), range);
        scores[order[^1]] += Share(2 * (values[order[^1]] - values[order[^2]]), range);
        for (var i = 1; i < order.Length - 1; i++)
            scores[order[i]] += Share(values[order[i + 1]] - values[order[i - 1]], range);
    }

    /// <summary>Gives exactly what <see cref="AddSorted"/> gives, for one vector of variables.</summary>
    private static void AddPairwise(double[][] positions, int firstVariable, double[] scores)
    {
        Span<Vector<double>> values = stackalloc Vector<double>[positions.Length];
        Vector<double> noneBelow = new(double.NegativeInfinity), noneAbove = new(double.PositiveInfinity);
        Vector<double> least = noneAbove, greatest = noneBelow;
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = new Vector<double>(positions[i], firstVariable);
            (least, greatest) = (Lesser(least, values[i]), Greater(greatest, values[i]));
        }

        var range = greatest - least;
        for (var i = 0; i < values.Length; i++)
        {
            Vector<double> own = values[i], below = noneBelow, above = noneAbove;
            for (var j = 0; j < values.Length; j++)
            {
                if (j == i)
                    continue;
                var comesBefore = j < i ? Vector.LessThanOrEqual(values[j], own) : Vector.LessThan(values[j], own);
                below = Greater(below, Vector.ConditionalSelect(comesBefore, values[j], noneBelow));
                above = Lesser(above, Vector.ConditionalSelect(comesBefore, noneAbove, values[j]));
            }
            var gap = Vector.ConditionalSelect(Vector.Equals(below, noneBelow), 2 * (above - own),
                Vector.ConditionalSelect(Vector.Equals(above, noneAbove), 2 * (own - below), above - below));
            var shares = Vector.ConditionalSelect(Vector.Equals(range, Vector<double>.Zero), Vector<double>.One, gap / range);
            // Lane by lane, so that the sum does not depend on the processor's vector width.
            for (var lane = 0; lane < Vector<double>.Count; lane++)
                scores[i] += shares[lane];
        }
    }

    private static Vector<double> Lesser(Vector<double> a, Vector<double> b) => Vector.ConditionalSelect(Vector.LessThan(a, b), a, b);

    private static Vector<double> Greater(Vector<double> a, Vector<double> b) => Vector.ConditionalSelect(Vector.LessThan(a, b), b, a);

    private static double Share(double gap, double range) => range == 0 || double.IsInfinity(range) ? 1 : gap / range;

    private static double[] Divided(double[] scores, int divisor)
    {
        foreach (ref var score in scores.AsSpan())
            score /= divisor;
        return scores;
    }
}
