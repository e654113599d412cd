namespace FpspMm.Optimizers;

/// <summary>
/// Spaces out a walk's snapshots. While a large solution improves, nearly every move is the best yet and is soon beaten, and copying
/// each would cost far more than the moves.
/// </summary>
internal struct SnapshotRation
{
    private const int Free = 6;
    private const double Growth = 4;

    private int _taken;
    private double _gap;
    private double _nextMove;

    public readonly bool Allows(int move) => move >= _nextMove;

    public void Note(int move)
    {
        if (++_taken < Free)
            return;
        _gap = _gap * Growth + 1;
        _nextMove = move + _gap;
    }
}
