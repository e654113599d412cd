namespace FpspMm.Studies;

/// <summary>One run that is still to be made.</summary>
internal sealed record StudyTask(Study Study, StudyProblem Problem, IOptimizer Optimizer, long Seed)
{
    /// <exception cref="OperationCanceledException">A run that was cut short is of no use to a study.</exception>
    public StudyRun Run(CancellationToken cancellation)
    {
        var result = Problem.Minimize(Optimizer, Study.Budget, new RunOptions { Seed = Seed, Threads = 1, FrontSize = Study.FrontSize }, cancellation);
        return result.StopReason == StopReason.Cancelled
            ? throw new OperationCanceledException(cancellation)
            : new StudyRun(Problem.Name, Optimizer.Name, Seed, result.Evaluations, result.Elapsed, result.IsFeasible ? result.Points : []);
    }
}
