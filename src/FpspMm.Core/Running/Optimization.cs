namespace FpspMm;

/// <summary>Runs any optimizer on any problem. Objectives marked as maximised are maximised.</summary>
public static class Optimization
{
    /// <summary>Runs with a seed and default options.</summary>
    /// <exception cref="NotSupportedException">The problem lacks what the optimizer needs.</exception>
    /// <exception cref="RunFailedException">An evaluation threw; the exception holds the best so far.</exception>
    public static RunResult<TSolution> Minimize<TSolution>(this IOptimizer optimizer, IProblem<TSolution> problem, Budget budget, long seed) =>
        optimizer.Minimize(problem, budget, new RunOptions { Seed = seed });

    /// <summary>Runs until the budget is spent, on the calling thread and any that help it.</summary>
    /// <param name="optimizer">The algorithm.</param>
    /// <param name="problem">The problem.</param>
    /// <param name="budget">When to stop.</param>
    /// <param name="options">The seed, threads, progress and the like.</param>
    /// <param name="warmStarts">Solutions to start from. They are evaluated first, and only better ones, or thinning, push them off the front.</param>
    /// <param name="cancellationToken">Stops the run, which then returns the best so far instead of throwing.</param>
    /// <exception cref="ArgumentException">The problem's objectives or bounds are not valid, or a warm start lies outside them.</exception>
    /// <exception cref="NotSupportedException">The problem lacks what the optimizer needs.</exception>
    /// <exception cref="RunFailedException">An evaluation failed; the exception holds the best so far.</exception>
    public static RunResult<TSolution> Minimize<TSolution>(
        this IOptimizer optimizer,
        IProblem<TSolution> problem,
        Budget budget,
        RunOptions? options = null,
        IEnumerable<TSolution>? warmStarts = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(optimizer);
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(budget);
        var typed = new TypedProblem<TSolution>(problem);
        var run = new RunLoop(typed, optimizer, budget, options ?? new RunOptions(), [.. (warmStarts ?? []).Select(typed.WarmStart)]);
        var evaluator = new LocalEvaluator(run.Scoring, run.Threads);
        while (run.Advance(cancellationToken) is { Count: > 0 } batch)
            evaluator.Evaluate(batch, run.Deadline, cancellationToken);
        var result = new RunResult<TSolution>(run, typed, run.ThinnedFront());
        return run.Scoring.FatalError is { } error ? throw new RunFailedException(error, result) : result;
    }
}
