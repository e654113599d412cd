namespace FpspMm.Problems.Moulding;

/// <summary>Gives the search's walker over steps the face that optimizers know.</summary>
internal sealed class ScheduleWalker(MouldingProblem problem) : IWalker<Schedule>
{
    private readonly IStepWalker _walker = problem.Instance.Shop is { Pools.AreUsed: true } or { Lots.AreUsed: true }
        ? new ShiftWalker(problem.Instance.Shop)
        : new RunWalker(problem.Instance.Shop, problem.Instance.MakespanBound, problem.Goals);
    private readonly Aim _anyAim = new(new double[problem.Goals.Length], new double[problem.Goals.Length], 0);

    public double Guide => _walker.Guide;

    public void Start(Schedule solution, Aim aim) => _walker.Start(problem.StepsOf(solution), aim);

    public bool Move(RandomSource random, double limit, Scorecard card)
    {
        if (!_walker.Move(random, limit))
            return false;
        problem.Score(_walker.Steps, _walker.Totals, card);
        return true;
    }

    public void Accept() => _walker.Accept();

    public void Reject() => _walker.Reject();

    public Schedule Snapshot() => new(problem.Instance, [.. _walker.Steps]);

    /// <summary>The schedule after the first move that can be made, whatever it costs.</summary>
    public Schedule Mutate(Schedule schedule, RandomSource random, int mostTries)
    {
        Start(schedule, _anyAim);
        for (var tries = 0; tries < mostTries && !_walker.Move(random, double.PositiveInfinity); tries++)
            _walker.Reject();
        return Snapshot();
    }
}
