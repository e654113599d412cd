namespace FpspMm.Optimizers.Tests;

/// <summary>Runs an optimizer and keeps every batch that it observed.</summary>
internal sealed class Recorder(IOptimizer optimizer) : IOptimizer, ISearch
{
    private ISearch _search;

    public List<Candidate[]> Batches { get; } = [];

    public IEnumerable<Candidate> Best => _search.Best;

    public static List<Candidate[]> Run<T>(IOptimizer optimizer, IProblem<T> problem, int iterations, IEnumerable<T> warmStarts = null, long seed = 1)
    {
        var recorder = new Recorder(optimizer);
        recorder.Minimize(problem, Budget.Iterations(iterations), new RunOptions { Seed = seed }, warmStarts);
        return recorder.Batches;
    }

    public ISearch Start(SearchContext context)
    {
        _search = optimizer.Start(context);
        return this;
    }

    public IReadOnlyList<Candidate> Propose() => _search.Propose();

    public void Observe(IReadOnlyList<Candidate> batch)
    {
        Batches.Add([.. batch]);
        _search.Observe(batch);
    }
}
