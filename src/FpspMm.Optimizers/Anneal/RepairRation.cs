namespace FpspMm.Optimizers;

/// <summary>
/// While a constraint is broken, a move may cost anything, and so the walker can skip none. If such moves stop helping, the
/// constraint may be one that cannot be kept, and they are made ever more seldom.
/// </summary>
internal struct RepairRation
{
    private const int TriesPerGap = 64;
    private const int LongestGap = 32;

    private int _tries;
    private int _next;

    public bool IsDue(int move)
    {
        if (move < _next)
            return false;
        _next = move + Math.Min(LongestGap, 1 + _tries++ / TriesPerGap);
        return true;
    }
}
