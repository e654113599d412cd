namespace FpspMm.Optimizers;

/// <summary>Makes an objective's value from the scores of all lists, in the lists' order.</summary>
public delegate double CombineScores(ReadOnlySpan<double> scores);

/// <summary>How the scores of a <see cref="ListProblem"/>'s lists make one objective's value. Empty lists take part too.</summary>
public sealed class Combiner
{
    private Combiner(Combination kind, CombineScores? own = null)
    {
        Kind = kind;
        Own = own;
    }

    /// <summary>The sum, such as the distance of all routes.</summary>
    public static Combiner Sum { get; } = new(Combination.Sum);

    /// <summary>The largest, such as a makespan. When that is minimised, the search also presses the lists that are close to it.</summary>
    public static Combiner Max { get; } = new(Combination.Max);

    /// <summary>The least, such as the smallest share. When that is maximised, the search also lifts the lists that are close to it.</summary>
    public static Combiner Min { get; } = new(Combination.Min);

    /// <summary>
    /// The number of lists whose score is not 0, such as the bins in use. Score a list by how full it is: when the number is minimised,
    /// the search then fills the fuller lists from the emptier.
    /// </summary>
    public static Combiner Count { get; } = new(Combination.Count);

    internal Combination Kind { get; }

    internal CombineScores? Own { get; }

    /// <summary>A function of your own. It reads all lists for each move, so it is slower than the others where lists are many.</summary>
    public static Combiner Of(CombineScores combine) => new(Combination.Own, combine ?? throw new ArgumentNullException(nameof(combine)));
}

internal enum Combination
{
    Sum,
    Max,
    Min,
    Count,
    Own,
}
