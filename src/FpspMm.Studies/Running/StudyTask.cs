using System.Text.Json.Serialization;

namespace FpspMm.Studies;

/// <summary>One run of a study that is still to be made. Immutable.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="Optimizer">The optimizer.</param>
/// <param name="Budget">The run's budget.</param>
/// <param name="Seed">Its seed.</param>
[JsonConverter(typeof(ValueJsonConverter<StudyTask>))]
[JsonRefusal("It holds code. Send the names, the Budget and the Seed, and make the problem with StudyProblem.Of.")]
public sealed record StudyTask(StudyProblem Problem, IOptimizer Optimizer, Budget Budget, long Seed)
{
    /// <summary>The size that the front is thinned to. The default, null, keeps all.</summary>
    public int? FrontSize { get; init; }

    /// <summary>What the run does when an evaluation throws or is not finite.</summary>
    public FailurePolicy OnFailure { get; init; }

    /// <summary>Makes the run on the calling thread.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled: a run that is cut short is of no use to a study.</exception>
    /// <exception cref="RunFailedException">An evaluation threw.</exception>
    public StudyRun Run(CancellationToken cancellationToken = default)
    {
        var options = new RunOptions { Seed = Seed, Threads = 1, FrontSize = FrontSize, OnFailure = OnFailure, ReturnsOwnFront = true };
        var result = Problem.Minimize(Optimizer, Budget, options, cancellationToken);
        return result.StopReason == StopReason.Cancelled
            ? throw new OperationCanceledException(cancellationToken)
            : new StudyRun(Problem.Name, Optimizer.Name, Seed, result.Evaluations, result.Elapsed, result.IsFeasible ? result.Points : []) { FailedEvaluations = result.FailedEvaluations };
    }
}
