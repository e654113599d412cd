namespace FpspMm.Problems.Moulding;

/// <summary>Holds later steps back while lots are dispatched, and gives each its release once all that it follows is finished.</summary>
internal sealed class Handovers(Terrain terrain, LaterSteps steps, LotTimer timer)
{
    private readonly int[] _counts = Array.ConvertAll(steps.Before, before => before.Length);
    private readonly int[] _awaited = new int[steps.Before.Length];
    private readonly FuzzyNumber[] _latestEnds = new FuzzyNumber[steps.Before.Length];

    public bool MustWait(int job) => _awaited[job] > 0;

    public void Rewind()
    {
        _counts.CopyTo(_awaited, 0);
        Array.Clear(_latestEnds);
    }

    /// <summary>Takes a job as finished, at a time on the <see cref="OpenClock"/>.</summary>
    public void Finish(int job, FuzzyNumber end)
    {
        foreach (var follower in steps.After[job])
        {
            _latestEnds[follower] = FuzzyNumber.Max(_latestEnds[follower], end);
            _awaited[follower]--;
            if (_awaited[follower] == 0)
                timer.SetRelease(follower, FuzzyNumber.Max(terrain.Terms[follower].Release, AfterLag(follower)));
        }
    }

    /// <summary>A lag goes on while the plant is closed.</summary>
    private FuzzyNumber AfterLag(int job) =>
        steps.Lags[job].Worst == 0 ? _latestEnds[job] : terrain.Clock.FromWall(terrain.Clock.ToWall(_latestEnds[job]) + steps.Lags[job]);
}
