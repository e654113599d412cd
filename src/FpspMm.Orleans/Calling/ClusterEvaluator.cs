namespace FpspMm.Orleans;

/// <summary>Sends a generation out in batches, sized by what an evaluation is measured to cost.</summary>
internal sealed class ClusterEvaluator<TSolution>(Dispatcher dispatcher, IProblem<TSolution> problem, string name, ProblemData data)
    : IEvaluator<TSolution>
{
    // A batch should be long beside a call, and short beside what a lost silo may cost.
    private const double ShortestBatchSeconds = 0.02;
    private const double LongestBatchSeconds = 0.5;
    private const int MostBatchBytes = 4 << 20;

    private readonly ProblemKey _key = new(name, data.Digest, Studies.StudyProblem.Of(problem).Outline);
    private double _secondsEach = double.PositiveInfinity;

    public Task EvaluateAsync(IReadOnlyList<Trial<TSolution>> trials, CancellationToken cancellationToken)
    {
        var waiting = new Queue<Trial<TSolution>>(trials.Where(trial => trial.IsPending));
        // Once a failure has stopped the run, no trial is pending.
        return dispatcher.Run(() => waiting.TryPeek(out var next) && next.IsPending, slots => Batch(waiting, BatchSize(trials.Count, waiting.Count, slots)), cancellationToken);
    }

    /// <summary>An even share of what is left, so that batches shrink and all slots end together; but no shorter or longer than pays.</summary>
    private int BatchSize(int all, int left, int slots)
    {
        double Share(int count) => Math.Ceiling((double)count / slots);
        var least = Math.Min(Share(all), ShortestBatchSeconds / _secondsEach);
        return (int)Math.Max(1, Math.Min(Math.Max(Share(left), least), LongestBatchSeconds / _secondsEach));
    }

    private Errand Batch(Queue<Trial<TSolution>> waiting, int size)
    {
        var (trials, specimens) = (new List<Trial<TSolution>>(), new List<Specimen>());
        for (var bytes = 0L; trials.Count < size && bytes < MostBatchBytes && waiting.TryDequeue(out var trial); bytes += specimens[^1].Stored?.Length ?? sizeof(double) * trial.Position.Length)
        {
            trials.Add(trial);
            specimens.Add(SpecimenOf(trial));
        }
        return new Errand(new Order(_key, [.. specimens], Run: null), data, (answer, silo) => Tell(trials, answer, silo));
    }

    private Specimen SpecimenOf(Trial<TSolution> trial)
    {
        if (!trial.Position.IsEmpty)
            return new Specimen(trial.Position.ToArray(), null);
        if (problem is not IStorableProblem<TSolution> storable)
            throw new NotSupportedException($"The solutions of {problem.Name} cannot be sent to a worker. Implement IStorableProblem<T> on the problem.");
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        storable.Write(trial.Solution, writer);
        return new Specimen(null, bytes.ToArray());
    }

    private void Tell(List<Trial<TSolution>> trials, Answer answer, SiloAddress silo)
    {
        _secondsEach = Math.Max(1e-9, answer.Elapsed.TotalSeconds / trials.Count);
        foreach (var (trial, score) in trials.Zip(answer.Scores))
        {
            if (score.Failure is { } failure)
                trial.Fail(new WorkerException(silo, failure));
            else
                trial.Tell(score.Objectives, score.Violation);
        }
    }
}
