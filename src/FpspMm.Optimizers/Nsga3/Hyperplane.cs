namespace FpspMm.Optimizers;

/// <summary>NSGA-III's normalisation: the plane through the most extreme solutions seen, and where it meets each axis.</summary>
internal sealed class Hyperplane(SearchContext context)
{
    private const double OffAxisWeight = 1e6;

    // A point this near an axis counts as on it, so that of those the best converged one is the extreme (Blank, Deb and Roy 2019).
    private const double NearAxis = 1e-3;

    private readonly List<Candidate> _extremes = context.Memory.Candidates("extremes");

    public IdealPoint Ideal { get; } = new(context);

    /// <summary>The intercepts, measured from the ideal. Where the plane is degenerate, the candidates' own ranges stand in.</summary>
    public double[] Intercepts(Candidate[] candidates)
    {
        var ranges = Ideal.Ranges(candidates);
        double Scaled(Candidate candidate, int i) => (candidate.Costs[i] - Ideal[i]) / ranges[i];
        double Achievement(Candidate candidate, int axis)
        {
            var largest = 0.0;
            for (var i = 0; i < ranges.Length; i++)
                largest = Math.Max(largest, Scaled(candidate, i) is var value && i == axis ? value : value < NearAxis ? 0 : value * OffAxisWeight);
            return largest;
        }

        Candidate[] pool = [.. _extremes, .. candidates];
        _extremes.Become(ranges.Select((_, axis) => pool.MinBy(candidate => Achievement(candidate, axis)) ?? pool[0]));
        var normal = SolveForOnes([.. _extremes.Select(extreme => ranges.Select((_, i) => Scaled(extreme, i)).Append(1).ToArray())]);
        return normal is not null && Array.TrueForAll(normal, each => each is > 1e-6 and < 1e6)
            ? [.. ranges.Zip(normal, (range, each) => range * Math.Min(1, 1 / each))]
            : ranges;
    }

    /// <summary>Gauss-Jordan elimination on rows that end in their right-hand side; null if they are singular.</summary>
    private static double[]? SolveForOnes(double[][] rows)
    {
        for (var column = 0; column < rows.Length; column++)
        {
            var pivot = Enumerable.Range(column, rows.Length - column).MaxBy(row => Math.Abs(rows[row][column]));
            (rows[column], rows[pivot]) = (rows[pivot], rows[column]);
            if (Math.Abs(rows[column][column]) < 1e-12)
                return null;
            foreach (var row in rows.Where(row => row != rows[column]))
            {
                var factor = row[column] / rows[column][column];
                for (var i = column; i < row.Length; i++)
                    row[i] -= factor * rows[column][i];
            }
        }
        return [.. rows.Select((row, i) => row[^1] / row[i])];
    }
}
