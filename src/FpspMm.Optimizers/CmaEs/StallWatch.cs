namespace FpspMm.Optimizers;

/// <summary>Tells when a restart is due because scores have stopped changing. No test depends on the objective's units.</summary>
internal sealed class StallWatch(SearchMemory memory, int dimension)
{
    private const double RelativeTolerance = 1e-12;

    // In generations, as in Hansen's tutorial. Each limit grows by the time that a small population needs for many variables.
    private const int FlatPatience = 10;
    private const int StagnantPatience = 120;
    private const double EvaluationsPerVariable = 30;

    private readonly List<Candidate> _marks = memory.Candidates("stall marks");
    private readonly double[] _counts = memory.Numbers("stall counts", 2);

    private Candidate LastBest { get => _marks[0]; set => _marks[0] = value; }

    private Candidate BestMedian { get => _marks[1]; set => _marks[1] = value; }

    private ref double FlatGenerations => ref _counts[0];

    private ref double StagnantGenerations => ref _counts[1];

    public bool HasStalled(int size)
    {
        var allowance = EvaluationsPerVariable * dimension / size;
        return FlatGenerations > FlatPatience + allowance || StagnantGenerations > StagnantPatience + allowance;
    }

    public void Reset()
    {
        _marks.Clear();
        Array.Clear(_counts);
    }

    public void Note(Candidate best, Candidate median)
    {
        if (_marks.Count == 0)
            _marks.AddRange([best, median]);
        FlatGenerations = AreAlike(best, LastBest) ? FlatGenerations + 1 : 0;
        LastBest = best;
        StagnantGenerations++;
        if (median.Dominates(BestMedian))
        {
            BestMedian = median;
            StagnantGenerations = 0;
        }
    }

    private static bool AreAlike(Candidate first, Candidate second) =>
        AreAlike(first.Violation, second.Violation) && AreAlike(first.Costs[0], second.Costs[0]);

    private static bool AreAlike(double first, double second) => Math.Abs(first - second) <= RelativeTolerance * Math.Abs(first);
}
