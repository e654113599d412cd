using System.ComponentModel;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>What a run found and what it spent, apart from the solutions themselves. Immutable.</summary>
[TypeFormatterSource(typeof(NotebookDisplay))]
[JsonConverter(typeof(ValueJsonConverter<RunResult>))]
[JsonRefusal(ReadingAdvice)]
public abstract class RunResult : IDisplayed
{
    internal const string ReadingAdvice =
        "Read the values and scores into a type of your own, and make each solution with Solution.Of. To go on with a run, give it a Checkpoint.";

    private protected RunResult(RunLoop run, IReadOnlyList<Candidate> front)
    {
        (Problem, Optimizer, Seed, StopReason) = (run.Problem.Name, run.OptimizerName, run.Options.Seed, run.StopReason);
        (Evaluations, FailedEvaluations, Iterations, Elapsed) = (run.Evaluations, run.FailedEvaluations, run.Iterations, run.Elapsed);
        Objectives = [.. run.Problem.Objectives];
        Points = [.. front.Select(candidate => run.Problem.ObjectivesOf(candidate).AsReadOnly())];
        Costs = [.. front.Select(candidate => candidate.Costs.ToArray().AsReadOnly())];
        History = [.. run.Reporter.History()];
        Explanation = run.Reporter.Explanation;
        IsFeasible = front is [{ TrueViolation: 0 }, ..];
    }

    /// <summary>The problem's name.</summary>
    public string Problem { get; }

    /// <summary>The optimizer's name.</summary>
    public string Optimizer { get; }

    /// <summary>What the optimizer decided and why, if it says: <c>Auto</c> names the one that it chose. A walker whose scores proved wrong is told of here too.</summary>
    public string? Explanation { get; }

    /// <summary>The problem's objectives.</summary>
    public IReadOnlyList<Objective> Objectives { get; }

    /// <summary>The objective values of each solution on the front.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Points { get; }

    /// <summary><see cref="Points"/> with maximised objectives negated, as <see cref="Indicators"/> takes them.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Costs { get; }

    /// <summary>Whether a feasible solution was found. If not, the front holds the least infeasible, or is empty if every evaluation failed.</summary>
    public bool IsFeasible { get; }

    /// <summary>Why the run stopped.</summary>
    public StopReason StopReason { get; }

    /// <summary>The seed.</summary>
    public long Seed { get; }

    /// <summary>The evaluations made, failed ones included. Each move of a walker counts as one.</summary>
    public long Evaluations { get; }

    /// <summary>The evaluations that were discarded: see <see cref="FailurePolicy"/>.</summary>
    public long FailedEvaluations { get; }

    /// <summary>The iterations completed.</summary>
    public long Iterations { get; }

    /// <summary>The wall-clock time spent.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>With <see cref="RunOptions.KeepHistory"/>, the optimizer's own front at up to 128 evenly spaced iterations, then the result's; else empty.</summary>
    public IReadOnlyList<RunProgress> History { get; }

    /// <summary>The summary and the first 20 points, as a notebook shows it.</summary>
    public string ToHtml() => Html.Table(ToString(), Objectives.Select(objective => objective.Name), Points.Select(point => point.Cast<object>()), most: 20);

    /// <summary>A one-line summary.</summary>
    public override string ToString() =>
        $"{Optimizer} on {Problem}: {Points.Count} {(IsFeasible || Points.Count == 0 ? "" : "infeasible ")}solution{(Points.Count == 1 ? "" : "s")} after {Evaluations} evaluations"
        + $"{(FailedEvaluations > 0 ? $", of which {FailedEvaluations} failed or left a score unset" : "")} ({StopReason})"
        + (Explanation is null ? "" : $". {Explanation}");
}

/// <summary>What a run found and what it spent. Immutable.</summary>
/// <typeparam name="TSolution">The problem's solution type.</typeparam>
public sealed class RunResult<TSolution> : RunResult
{
    /// <summary>Only tells a serializer that this type cannot be read. A generic type can have no converter to say so.</summary>
    /// <exception cref="NotSupportedException">Always.</exception>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    [Obsolete("It always throws.")]
    public RunResult()
        : this(RefuseReading(), null!)
    {
    }

    internal RunResult(RunLoop run, TypedProblem<TSolution> problem)
        : this(run, problem, run.Fronts.Result(run.Options.FrontSize))
    {
    }

    private RunResult(RunLoop run, TypedProblem<TSolution> problem, IReadOnlyList<Candidate> front)
        : base(run, front) => Front = [.. front.Select(problem.Describe)];

    /// <summary>The non-dominated solutions, one for each vector of objective values, from the best in the first objective.</summary>
    public IReadOnlyList<Solution<TSolution>> Front { get; }

    private static RunLoop RefuseReading() => throw new NotSupportedException($"RunResult cannot be read from JSON. {ReadingAdvice}");
}
