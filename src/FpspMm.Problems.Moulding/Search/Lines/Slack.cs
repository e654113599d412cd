namespace FpspMm.Problems.Moulding;

/// <summary>Measures how near jobs come to their due dates, the tightest counting most.</summary>
internal sealed class Slack(Terrain terrain)
{
    // In mean job lengths: a job with this much slack counts a quarter of one that ends on its due date.
    private const double Margin = 1;

    private readonly double _margin = Math.Max(Margin * terrain.MeanWork, double.Epsilon);

    /// <summary>From 0 with no due date to the job's weight with no slack left.</summary>
    public double TightnessOf(int job, FuzzyNumber end)
    {
        ref var terms = ref terrain.Terms[job];
        return terms.Weight * (InCase(terms.FirstDate - end.Best) + 2 * InCase(terms.FirstDate - end.Likely) + InCase(terms.FirstDate - end.Worst)) / 4;
    }

    private double InCase(double slack)
    {
        var nearness = _margin / (_margin + Math.Max(0, slack));
        return nearness * nearness;
    }
}
