namespace FpspMm;

/// <summary>Has each new candidate mended once, also if the run is broken off halfway through a batch.</summary>
internal sealed class Repairs(SearchMemory memory, UntypedProblem problem, Scoring scoring)
{
    private readonly double[] _done = memory.Numbers("$repaired", 1);

    public void BeginBatch() => _done[0] = 0;

    /// <summary>False if the problem failed to mend one, which stops the run.</summary>
    public bool TryRepair(Candidate[] batch)
    {
        if (!problem.CanRepair || _done[0] >= batch.Length)
            return true;
        var seen = new HashSet<Candidate>();
        try
        {
            for (var i = 0; i < batch.Length; i++)
            {
                var isFirstMention = seen.Add(batch[i]);
                if (i >= _done[0] && isFirstMention && !batch[i].IsScored)
                    problem.Repair(batch[i]);
                _done[0] = Math.Max(_done[0], i + 1);
            }
            return true;
        }
        catch (Exception error)
        {
            scoring.Stop(error);
            return false;
        }
    }
}
