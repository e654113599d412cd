using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Walks over schedules by editing their steps directly, and regroups each machine's runs between maintenances as it goes.</summary>
internal sealed class RunWalker : IStepWalker
{
    private const int MovesBetweenSorts = 64;

    private readonly RunningLots _running;
    private readonly Layout _layout;
    private readonly Draft _draft;
    private readonly Retimer _times;
    private readonly Guide _guide;
    private readonly CriticalChain _chain;
    private readonly MovePicker _moves;
    private Totals _totals;
    private double _acceptedGuide;
    private int _acceptedSinceSorting;

    public RunWalker(Shop shop, MakespanBound bound, Goal[] goals)
    {
        _running = shop.Running;
        _layout = new Layout(shop);
        _times = new Retimer(shop);
        _guide = new Guide(shop, bound, goals);
        _draft = new Draft(_layout);
        _chain = new CriticalChain(_layout, _times);
        _moves = RunMoves.For(shop, _layout, _draft, new Picker(shop, _layout, _guide, _chain), new Exchange(shop, _layout, _draft, _times, _guide));
    }

    public double Guide { get; private set; }

    public ref readonly Totals Totals => ref _totals;

    public ReadOnlySpan<Step> Steps => _draft.Steps;

    public void Start(ReadOnlySpan<Step> steps, Aim aim)
    {
        steps.CopyTo(_layout.Steps);
        _times.Record(_layout.Steps, 0);
        _guide.Begin(aim, _times.State);
        SortByStart();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Move(RandomSource random, double limit)
    {
        if (!_moves.Try(random, limit) || !_running.AreFirstIn(_draft.Steps))
            return false;
        var state = _times.Try(_draft.Steps, _draft.FirstChange);
        _totals = state.Totals;
        Guide = _guide.Of(_draft.Steps, state, Totals, limit);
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

    /// <summary>Puts the steps in order of start, which changes no time, so that near places are near in time.</summary>
    private void SortByStart()
    {
        var (steps, starts) = (_layout.Steps, _times.Starts);
        for (var place = 1; place < steps.Length; place++)
        {
            var (step, start, to) = (steps[place], starts[place], place);
            for (; to > _running.Count && starts[to - 1] > start; to--)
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
        _chain.TraceMachine(_guide.DecidingMachine);
    }
}
