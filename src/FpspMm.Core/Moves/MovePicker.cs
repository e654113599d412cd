namespace FpspMm;

/// <summary>
/// Draws one of several kinds of move, and learns which pay. A kind pays by how far its accepted moves change the cost, up or down,
/// for the work that all its tries take (Hustin's measure). Each kind gets a share of the work by its weight and by how well it pays.
/// </summary>
/// <remarks>
/// A walker calls <see cref="Start"/> when it starts, <see cref="Try"/> and <see cref="AddWork"/> for each move, and <see cref="Reward"/>
/// when one is accepted; <see cref="MoveWalker{TSolution}"/> does all that. Work is counted, never timed, so a seed repeats. Not thread-safe.
/// </remarks>
public sealed class MovePicker : IMove
{
    private const int Slots = 64;

    // Tries between two reviews of the shares. The first comes soon, since a dear kind is not yet known as such.
    private const int ShortestPeriod = 16;
    private const int LongestPeriod = 512;

    private readonly IMove[] _moves;
    private readonly double[] _weights;
    private readonly double[] _draws;
    private readonly MoveRecord _record;

    // A kind is drawn if a uniform number is below its edge, and no earlier one. A slot says where that search may begin.
    private readonly double[] _edges;
    private readonly int[] _firstOfSlot = new int[Slots];
    private int _last;
    private int _triesToReview;

    /// <summary>Creates a picker.</summary>
    /// <param name="moves">The kinds, each with its share of the work while all pay alike. One of weight 0 is never drawn.</param>
    /// <exception cref="ArgumentException">A move is null, a weight is negative or not finite, or none is above 0.</exception>
    public MovePicker(IEnumerable<(double Weight, IMove Move)> moves)
    {
        ArgumentNullException.ThrowIfNull(moves);
        (double Weight, IMove Move)[] kinds = [.. moves];
        _moves = Array.ConvertAll(kinds, kind => kind.Move ?? throw new ArgumentException("A move is null. Leave it out.", nameof(moves)));
        _weights = Array.ConvertAll(kinds, kind => Guard.AtLeast(kind.Weight, 0, "weight"));
        if (!Array.Exists(_weights, weight => weight > 0))
            throw new ArgumentException("No move has a weight above 0. Give at least one.", nameof(moves));
        _draws = [.. _weights];
        _edges = new double[kinds.Length];
        _record = new MoveRecord(kinds.Length);
        LayOut();
    }

    /// <summary>Whether it learns. If not, the weights are shares of the draws, and only <see cref="Try"/> need be called. The default is true.</summary>
    public bool Adapts { get; init; } = true;

    /// <summary>The chance that the move at this index is drawn next.</summary>
    public double ChanceOf(int index) => _edges[index] - (index > 0 ? _edges[index - 1] : 0);

    /// <summary>Begins a walk. The picker forgets all else, so that a walk goes the same way on whichever walker takes it.</summary>
    /// <param name="notes">
    /// <see cref="Aim.Notes"/>, or a part of them, where it keeps what it learns for the next walk. It needs three numbers for each
    /// kind, and one more. With fewer, it learns anew in each walk.
    /// </param>
    public void Start(Memory<double> notes)
    {
        if (!Adapts)
            return;
        _record.Open(notes);
        Review();
    }

    /// <summary>Draws a kind, and tries a move of it. That counts as one unit of work.</summary>
    /// <inheritdoc/>
    public bool Try(RandomSource random, double limit)
    {
        ArgumentNullException.ThrowIfNull(random);
        if (Adapts && --_triesToReview < 0)
            Review();
        var draw = random.NextDouble();
        var kind = _firstOfSlot[(int)(draw * Slots)];
        while (draw >= _edges[kind])
            kind++;
        _last = kind;
        if (Adapts)
            _record.AddTry(kind);
        return _moves[kind].Try(random, limit);
    }

    /// <summary>Charges the last move with further work, such as the items that were scored for it. A unit is about what a bare try costs.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The work is negative.</exception>
    public void AddWork(long work)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(work);
        _record.AddWork(_last, work);
    }

    /// <summary>Tells that the last move was accepted, and by how much it changed the cost. The sign does not matter.</summary>
    public void Reward(double change)
    {
        if (change != 0 && double.IsFinite(change))
            _record.AddGain(_last, Math.Abs(change));
    }

    private void Review()
    {
        var tries = _record.Review(_weights, _draws);
        _triesToReview = (int)Math.Clamp(tries, ShortestPeriod, LongestPeriod);
        LayOut();
    }

    private void LayOut()
    {
        var total = 0.0;
        for (var i = 0; i < _edges.Length; i++)
        {
            total += _draws[i];
            _edges[i] = total;
        }
        foreach (ref var edge in _edges.AsSpan())
            edge /= total;
        var kind = 0;
        for (var slot = 0; slot < Slots; slot++)
        {
            while (slot >= Slots * _edges[kind])
                kind++;
            _firstOfSlot[slot] = kind;
        }
    }
}
