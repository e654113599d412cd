using FpspMm.Studies;

namespace FpspMm.Orleans;

/// <summary>A caller's way to the workers of an Orleans cluster. Get it from the host's services, after <see cref="ClusterHosting"/>.</summary>
/// <remarks>Thread-safe. Runs that go at once share the workers' slots.</remarks>
public sealed class Cluster
{
    private readonly Dispatcher _dispatcher;

    internal Cluster(Dispatcher dispatcher) => _dispatcher = dispatcher;

    /// <summary>An evaluator for <see cref="Optimization.MinimizeAsync"/> that has the workers score the problem's solutions.</summary>
    /// <param name="problem">The caller's copy. Solutions that are not decoded from a real vector need <see cref="IStorableProblem{TSolution}"/>.</param>
    /// <param name="source">How workers get theirs. The default is by the problem's name, without data.</param>
    public IEvaluator<TSolution> Evaluator<TSolution>(IProblem<TSolution> problem, ProblemSource? source = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        source ??= new ProblemSource(problem.Name);
        return new ClusterEvaluator<TSolution>(_dispatcher, problem, source.Name, new ProblemData(source.Data));
    }

    /// <summary>A runner for <see cref="Study.RunAsync"/> that has the workers make whole runs.</summary>
    /// <param name="sourceOf">How workers get each problem. The default is by its name in the study, without data.</param>
    public IStudyRunner Runner(Func<StudyProblem, ProblemSource>? sourceOf = null) => new ClusterStudyRunner(_dispatcher, sourceOf ?? (problem => new ProblemSource(problem.Name)));
}
