using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FpspMm.Problems.Moulding;

/// <summary>What a unit of delay of each lot adds to the rules' cost. They are renewed a few at a time, so any may be out of date.</summary>
internal sealed class Slopes(Terrain terrain, Lineup lineup, NewRows rows)
{
    private const int RenewedAtOnce = 24;

    // They are taken over this share of a mean job.
    private const double Step = 0.01;

    private double[] _slopes = [];
    private int _next;

    public bool AreKnown { get; private set; }

    public double this[int lot] => lot < _slopes.Length ? _slopes[lot] : 0;

    public void Forget()
    {
        _next = 0;
        AreKnown = false;
        Array.Clear(_slopes);
    }

    public void Renew()
    {
        var lots = lineup.Lots;
        var delay = Step * Math.Max(terrain.MeanWork, 1e-100);
        for (var count = AreKnown ? Math.Min(RenewedAtOnce, lots.Length) : lots.Length; count > 0; count--)
        {
            _next = (_next + 1) % lots.Length;
            var lot = lots[_next];
            if (lot >= _slopes.Length)
                Array.Resize(ref _slopes, 2 * lot);
            _slopes[lot] = rows.RiseOfDelay(lot, delay) / delay;
        }
        AreKnown = true;
    }

    /// <summary>The rise that they foretell for a timed move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Foretell(Board board)
    {
        Vector256<double> rise = default;
        foreach (ref readonly var edit in board.Edits)
            rise += (Cases.Of(board.TimesOf(edit.Id).End) - Cases.Of(board.TimesOf(edit.Old).End)) * this[edit.Id];
        return Cases.Expected(rise);
    }
}
