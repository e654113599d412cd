using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Walks over schedules by editing their steps directly.</summary>
internal sealed class ScheduleWalker : IWalker<Schedule>
{
    private const int MovesBetweenSorts = 64;

    private readonly MouldingProblem _problem;
    private readonly Layout _layout;
    private readonly Draft _draft;
    private readonly Retimer _times;
    private readonly Guide _guide;
    private readonly CriticalChain _chain;
    private readonly Moves _moves;
    private readonly Aim _anyAim;
    private double _acceptedGuide;
    private int _acceptedSinceSorting;

    public ScheduleWalker(MouldingProblem problem)
    {
        var shop = problem.Instance.Shop;
        (_problem, _layout, _times, _guide) = (problem, new Layout(shop), new Retimer(shop), new Guide(shop, problem.Goals));
        _anyAim = new Aim(new double[problem.Goals.Length], new double[problem.Goals.Length], 0);
        _draft = new Draft(_layout);
        _chain = new CriticalChain(shop, _layout, _times);
        _moves = new Moves(shop, _layout, _draft, _times, _guide, _chain);
    }

    public double Guide { get; private set; }

    public void Start(Schedule solution, Aim aim)
    {
        _problem.StepsOf(solution).CopyTo(_layout.Steps, 0);
        _times.Record(_layout.Steps, 0);
        _guide.Begin(aim, _times.State);
        SortByStart();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Move(RandomSource random, double limit, Scorecard card)
    {
        if (!_moves.Try(random, limit))
            return false;
        var state = _times.Try(_draft.Steps, _draft.FirstChange);
        var totals = state.Totals;
        _problem.Score(_draft.Steps, totals, card);
        Guide = _guide.Of(_draft.Steps, state, totals, limit);
        return true;
    }

    public void Accept()
    {
        var (firstChange, isRearranged) = (_draft.FirstChange, _draft.IsRearranged);
        _draft.Keep();
        _times.Record(_layout.Steps, firstChange);
        if (isRearranged && ++_acceptedSinceSorting == MovesBetweenSorts)
            SortByStart();
        else
            Survey(isRearranged);
    }

    public void Reject()
    {
        _draft.Undo();
        Guide = _acceptedGuide;
    }

    public Schedule Snapshot() => new(_problem.Instance, [.. _draft.Steps]);

    /// <summary>The schedule after the first move that can be made, whatever it costs.</summary>
    public Schedule Mutate(Schedule schedule, RandomSource random, int mostTries)
    {
        Start(schedule, _anyAim);
        for (var tries = 0; tries < mostTries && !_moves.Try(random, double.PositiveInfinity); tries++)
            _draft.Undo();
        return Snapshot();
    }

    /// <summary>Puts the steps in order of start, which changes no time, so that near places are near in time.</summary>
    private void SortByStart()
    {
        var (steps, starts) = (_layout.Steps, _times.Starts);
        for (var place = 1; place < steps.Length; place++)
        {
            var (step, start, to) = (steps[place], starts[place], place);
            for (; to > 0 && starts[to - 1] > start; to--)
                (steps[to], starts[to]) = (steps[to - 1], starts[to - 1]);
            (steps[to], starts[to]) = (step, start);
        }
        _acceptedSinceSorting = 0;
        _draft.Reset();
        _times.Record(steps, 0);
        Survey(isRearranged: true);
    }

    private void Survey(bool isRearranged)
    {
        if (isRearranged)
            _layout.Index();
        Guide = _acceptedGuide = _guide.Accept(_layout.Steps, _times.State);
        // The late jobs take turns, by a stride that is prime to most job counts.
        if (!_guide.WatchesLateJobs || !_chain.TraceLateJob(_acceptedSinceSorting * 97 % _layout.Steps.Length))
            _chain.TraceMachine(_guide.DecidingMachine);
    }
}
