using System.Diagnostics;

namespace FpspMm;

/// <summary>Shares an iteration's walks among threads, and the budget among the walks.</summary>
internal sealed class WalkRunner(UntypedProblem problem, Budget budget, Scoring scoring, int threads)
{
    // Enough iterations for a search to steer by, and walks long enough that starting them costs nothing.
    private const int IterationsPerRun = 256;
    private const int ShortestWalk = 32;
    private const int LongestWalk = 8192;
    private const double ShortestSliceSeconds = 0.0005;
    private const double LongestSliceSeconds = 0.02;

    private readonly Crew _crew = new();
    private readonly Walk?[] _walkOfWorker = new Walk?[threads];

    public (long Moves, long Failures) Take(
        IWalkingSearch search, RandomSource random, long evaluationsLeft, long deadline, CancellationToken cancellation)
    {
        var count = search.WalkCount;
        if (count <= 0)
            return (0, 0);
        var workers = Math.Min(threads, count);
        var slice = SliceTicks(rounds: (count + workers - 1) / workers);
        var allowed = slice is not null ? long.MaxValue : Math.Min(evaluationsLeft, count * MovesPerWalk(count));
        var forks = new RandomSource[count];
        for (var i = 0; i < count; i++)
            forks[i] = random.Fork();

        long moves = 0, failures = 0;
        var (taken, begin) = (-1, Stopwatch.GetTimestamp());
        _crew.Run(workers, worker =>
        {
            var walk = _walkOfWorker[worker] ??= problem.CreateWalk();
            for (int index; (index = Interlocked.Increment(ref taken)) < count;)
            {
                var end = slice is { } ticks ? Math.Min(deadline, begin + (index / workers + 1) * ticks) : deadline;
                walk.Begin(forks[index], new WalkLimits(allowed / count + (index < allowed % count ? 1 : 0), end, deadline, cancellation));
                try
                {
                    search.Take(index, walk);
                }
                catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
                {
                    return;
                }
                catch (Exception error)
                {
                    // The walker's state is now unknown, so it takes no further walk.
                    scoring.Stop(error);
                    return;
                }
                finally
                {
                    Interlocked.Add(ref moves, walk.Moves);
                    Interlocked.Add(ref failures, walk.Failures);
                }
            }
        });
        if (failures > 0)
            scoring.NoteNotFinite(new ArithmeticException("A walker's move gave a score that is not finite. Give finite values."));
        return (moves, failures);
    }

    // Under a budget of time alone nothing has to repeat, and walks that end by a common clock leave no thread waiting.
    private long? SliceTicks(int rounds) => budget is { IsTimeAlone: true, MostTime: { } time }
        ? (long)(Stopwatch.Frequency * Math.Clamp(time.TotalSeconds / IterationsPerRun / rounds, ShortestSliceSeconds, LongestSliceSeconds))
        : null;

    private long MovesPerWalk(int count) => Math.Clamp(budget.MostEvaluations / IterationsPerRun / count ?? LongestWalk, ShortestWalk, LongestWalk);
}
