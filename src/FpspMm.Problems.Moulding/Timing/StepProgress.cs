using System.Runtime.InteropServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Tells which jobs may come next while lots are put in order, one by one.</summary>
internal sealed class StepProgress
{
    private readonly LaterSteps _steps;
    private readonly int[] _lotsLeft;
    private readonly int[] _awaited;
    private readonly List<int> _freed = [];

    /// <param name="steps">What follows what.</param>
    /// <param name="lots">The job of each lot that is to be put in order. A job without any holds nothing back.</param>
    public StepProgress(LaterSteps steps, IEnumerable<int> lots)
    {
        _steps = steps;
        _lotsLeft = new int[steps.Before.Length];
        foreach (var job in lots)
            _lotsLeft[job]++;
        _awaited = new int[_lotsLeft.Length];
        for (var job = 0; job < _lotsLeft.Length; job++)
        {
            foreach (var follower in _lotsLeft[job] > 0 ? steps.After[job] : [])
                _awaited[follower]++;
        }
    }

    public bool MustWait(int job) => _awaited[job] > 0;

    /// <summary>One of the jobs that a job must still wait for.</summary>
    public int AwaitedBy(int job) => _steps.Before[job].First(before => _lotsLeft[before] > 0);

    /// <summary>Takes one lot of a job as placed, and returns the jobs that then need wait no longer; valid until the next call.</summary>
    public ReadOnlySpan<int> Pass(int job)
    {
        _freed.Clear();
        _lotsLeft[job]--;
        foreach (var follower in _lotsLeft[job] == 0 ? _steps.After[job] : [])
        {
            _awaited[follower]--;
            if (_awaited[follower] == 0)
                _freed.Add(follower);
        }
        return CollectionsMarshal.AsSpan(_freed);
    }
}
