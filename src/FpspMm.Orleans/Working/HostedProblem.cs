using System.Collections.Concurrent;
using System.Diagnostics;
using FpspMm.Studies;

namespace FpspMm.Orleans;

/// <summary>A registered problem with one caller's data, whatever its solution type. Thread-safe.</summary>
internal abstract class HostedProblem
{
    public abstract Answer Carry(Order order, IOptimizer? optimizer, CancellationToken cancellation);
}

internal sealed class HostedProblem<TSolution>(string name, Func<IProblem<TSolution>> create) : HostedProblem
{
    private readonly ConcurrentStack<IProblem<TSolution>> _idle = new();
    private IProblem<TSolution>? _shared;
    private string? _outline;

    public override Answer Carry(Order order, IOptimizer? optimizer, CancellationToken cancellation)
    {
        var problem = Borrow();
        try
        {
            if (_outline != order.Problem.Outline)
                throw new InvalidOperationException($"Under the name {UserText.Quote(name)} it has '{_outline}', but the caller has '{UserText.Printable(order.Problem.Outline)}'. Register the caller's problem.");
            if (order.Run is { } run && optimizer is not null)
                return Run(new StudyTask(StudyProblem.Of(problem), optimizer, Budget.Parse(run.Budget), run.Seed) { FrontSize = run.FrontSize, OnFailure = run.OnFailure }, cancellation);
            var begin = Stopwatch.GetTimestamp();
            var scores = Array.ConvertAll(order.Specimens, specimen => Evaluate(problem, specimen, cancellation));
            return new Answer(Status.Done) { Scores = scores, Elapsed = Stopwatch.GetElapsedTime(begin) };
        }
        finally
        {
            if (!problem.IsThreadSafe)
                _idle.Push(problem);
        }
    }

    private static Answer Run(StudyTask task, CancellationToken cancellation)
    {
        var run = task.Run(cancellation);
        return new Answer(Status.Done) { Scores = [.. run.Points.Select(point => new Score([.. point], 0, null))], Evaluations = run.Evaluations, FailedEvaluations = run.FailedEvaluations, Elapsed = run.Elapsed };
    }

    private static Score Evaluate(IProblem<TSolution> problem, Specimen specimen, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        // A mismatch is no failed evaluation, which a run might discard, so it is thrown from outside the try.
        Func<TSolution> rebuild = (specimen, problem) switch
        {
            ({ Position: { } position }, IRealProblem<TSolution> real) when real.Bounds.Count == position.Length => () => real.Decode(position),
            ({ Stored: { } bytes }, IStorableProblem<TSolution> storable) => () => storable.Read(new BinaryReader(new MemoryStream(bytes))),
            _ => throw new InvalidOperationException($"The solutions do not fit its problem {UserText.Quote(problem.Name)}. Register the caller's problem."),
        };
        try
        {
            var scored = problem.Evaluate(rebuild());
            return new Score([.. scored.Objectives], scored.Violation, null);
        }
        catch (Exception error)
        {
            return new Score([], 0, Failure.Of(error));
        }
    }

    private IProblem<TSolution> Create()
    {
        try
        {
            return create();
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"Its problem {UserText.Quote(name)} could not be made from the caller's data: {error.Message}", error);
        }
    }

    // Under a lock, so that a dear problem which all slots can share is made once.
    private IProblem<TSolution> Borrow()
    {
        if (_idle.TryPop(out var idle))
            return idle;
        lock (_idle)
        {
            var problem = _shared ?? Create();
            _outline ??= StudyProblem.Of(problem).Outline;
            _shared = problem.IsThreadSafe ? problem : null;
            return problem;
        }
    }
}
