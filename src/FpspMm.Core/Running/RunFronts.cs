namespace FpspMm;

/// <summary>The two fronts of a run at any moment: the optimizer's own, and the one that the user gets.</summary>
internal sealed class RunFronts(RunLoop run, RunState state, ISearch search, BestSeen best, QualityWatch watch)
{
    /// <summary>Takes the place of the result's front, once its scores have proved wrong.</summary>
    public Candidate[]? Corrected { get; set; }

    public Candidate[] Own() => ResultFront.Of(Held(), run.Problem.Objectives);

    /// <summary>The result's front, of at most a size or else of as many as the search holds.</summary>
    public Candidate[] Result(int? size)
    {
        if (Corrected is not null)
            return Corrected;
        var own = Own();
        // Of candidates with equal scores the first stays, which is the search's own.
        List<Candidate> all = [.. Held()];
        all.AddRange(best.Candidates);
        all.AddRange(watch.OnTarget);
        var most = size ?? Math.Max(1, Math.Max(own.Length, search.FrontSize));
        var front = run.Options.ReturnsOwnFront
            ? ResultFront.Thinned(own, size)
            : BestFront.Choose(ResultFront.Of(all, run.Problem.Objectives), own, most);
        return watch.HasMetTarget ? ResultFront.WithTarget(front, all, watch.MeetsTarget, most) : front;
    }

    private IEnumerable<Candidate> Held() => search.Best.Concat(state.Batch ?? []).Concat(state.WarmStarts);
}
