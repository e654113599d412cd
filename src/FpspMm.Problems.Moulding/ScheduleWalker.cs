namespace FpspMm.Problems.Moulding;

/// <summary>Gives the search's walkers over steps the face that optimizers know.</summary>
internal sealed class ScheduleWalker(MouldingProblem problem) : IWalker<Schedule>
{
    private readonly Walkers _walkers = new(problem.Terrain, problem.Instance.MakespanBound, problem.Goals);
    private readonly Aim _anyAim = new(new double[problem.Goals.Length], new double[problem.Goals.Length], 0);
    private IStepWalker? _walker;

    public double Guide => Walker.Guide;

    private IStepWalker Walker => _walker ?? throw new InvalidOperationException("The walker has no schedule yet. Call Start first.");

    public void Start(Schedule solution, Aim aim)
    {
        _walker = _walkers.For(aim);
        _walker.Start(problem.StepsOf(solution), aim);
    }

    public bool Move(RandomSource random, double limit, Scorecard card)
    {
        if (!Walker.Move(random, limit))
            return false;
        problem.Score(Walker.Totals, card);
        return true;
    }

    public void Accept() => Walker.Accept();

    public void Reject() => Walker.Reject();

    public Schedule Snapshot() => new(problem.Instance, [.. Walker.Steps]);

    /// <summary>The schedule after the first move that can be made, whatever it costs.</summary>
    public Schedule Mutate(Schedule schedule, RandomSource random, int mostTries)
    {
        Start(schedule, _anyAim);
        for (var tries = 0; tries < mostTries && !Walker.Move(random, double.PositiveInfinity); tries++)
            Walker.Reject();
        return Snapshot();
    }
}
