namespace FpspMm;

/// <summary>What the best cost in each objective gained in the last waits of a stagnation rule: a scale that no offset changes.</summary>
internal sealed class RecentGains(SearchMemory memory, int objectiveCount)
{
    private const int Marks = 3;

    // For each objective, its best cost at the last marks, the oldest first.
    private readonly double[] _best = memory.Numbers("$best at marks", Marks * objectiveCount);
    private readonly double[] _marks = memory.Numbers("$marks", 2);

    private ref double MarkCount => ref _marks[0];

    private ref double LastMark => ref _marks[1];

    /// <summary>The lesser of the last two gains, so that one leap, as from a penalty, hides no steady progress; 0 until there are two.</summary>
    public double Of(int objective)
    {
        var best = _best.AsSpan(Marks * objective, Marks);
        return MarkCount < Marks ? 0 : Math.Max(0, Math.Min(best[0] - best[1], best[1] - best[2]));
    }

    public void MarkIfDue(PointSet front, long evaluations, long wait)
    {
        if (front.Count == 0 || (MarkCount > 0 && evaluations - LastMark < wait))
            return;
        for (var objective = 0; objective < objectiveCount; objective++)
        {
            var best = _best.AsSpan(Marks * objective, Marks);
            best[1..].CopyTo(best);
            best[^1] = front.Range(objective).Least;
        }
        MarkCount++;
        LastMark = evaluations;
    }
}
