namespace FpspMm;

/// <summary>A walker made from a working copy and a list of moves, among which a <see cref="MovePicker"/> chooses.</summary>
/// <typeparam name="TSolution">A solution.</typeparam>
public sealed class MoveWalker<TSolution> : IWalker<TSolution>
{
    private readonly Objective[] _objectives;
    private readonly IWorkingCopy<TSolution> _copy;
    private readonly MovePicker _picker;
    private readonly double[] _scores;
    private Aim? _aim;
    private (double Cost, double Violation) _kept;

    /// <summary>Creates a walker.</summary>
    /// <param name="objectives">The problem's objectives.</param>
    /// <param name="copy">A working copy for this walker alone.</param>
    /// <param name="moves">The moves that write to it, each with its share of the work while all pay alike.</param>
    /// <exception cref="ArgumentException">There is no objective, a weight is negative, or none is above 0.</exception>
    public MoveWalker(IReadOnlyList<Objective> objectives, IWorkingCopy<TSolution> copy, IEnumerable<(double Weight, IMove Move)> moves)
    {
        ArgumentNullException.ThrowIfNull(copy);
        _objectives = ProblemChecks.Objectives(objectives);
        _copy = copy;
        _picker = new MovePicker(moves);
        _scores = new double[_objectives.Length + 1];
    }

    /// <inheritdoc/>
    public double Guide => _copy.Guide;

    /// <inheritdoc/>
    public void Start(TSolution solution, Aim aim)
    {
        ArgumentNullException.ThrowIfNull(aim);
        _aim = aim;
        _picker.Start(aim.Notes);
        _copy.Load(solution, aim);
        _copy.Score(new Scorecard(_scores));
        _kept = Standing();
    }

    /// <inheritdoc/>
    public bool Move(RandomSource random, double limit, Scorecard card)
    {
        var workBefore = _copy.Work;
        var isMade = _picker.Try(random, limit);
        if (isMade)
        {
            _copy.Score(card);
            card.CopyTo(_scores);
        }
        _picker.AddWork(_copy.Work - workBefore);
        return isMade;
    }

    /// <inheritdoc/>
    public void Accept()
    {
        var now = Standing();

        // A step towards feasibility pays even if it leaves the cost as it was.
        var repair = now.Violation < _kept.Violation ? _aim!.Temperature : 0;
        _picker.Reward(Math.Abs(now.Cost - _kept.Cost) + repair);
        _kept = now;
        _copy.Keep();
    }

    /// <inheritdoc/>
    public void Reject() => _copy.Undo();

    /// <inheritdoc/>
    public TSolution Snapshot() => _copy.Snapshot();

    private (double Cost, double Violation) Standing()
    {
        var aim = _aim ?? throw new InvalidOperationException("The walker has no solution. Call Start first.");
        for (var i = 0; i < _objectives.Length; i++)
            _scores[i] = _objectives[i].Orient(_scores[i]);
        return (aim.Cost(_scores) + _copy.Guide, _scores[^1]);
    }
}
