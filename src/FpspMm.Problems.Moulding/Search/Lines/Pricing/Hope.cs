using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// What the rules could win back of a move's loss. Nothing is known of a rule's shape, so this is learnt: the most that they have lately
/// gained, and the most that they have lately gained beyond what was foretold. A sample of all moves is asked about to keep both true.
/// </summary>
internal struct Hope(int movesPerSample)
{
    private const int FirstSamples = 16;
    private const double FadingPerSample = 0.97;

    // While more than so many lots a move are asked about in vain, hope is cut by up to this share, so that better moves get the time.
    private const double LotsPerMove = 0.25;
    private const double MostDoubt = 0.8;
    private const double DoubtPerLot = 1e-4;

    private int _samples;
    private int _untilSample;
    private double _mostGain;
    private double _mostSurprise;
    private double _doubt;

    /// <summary>Whether the rules are asked about the present move, whatever it loses.</summary>
    public bool IsSample { get; private set; }

    public readonly bool IsLearnt => _samples > FirstSamples;

    public readonly double MostGain => IsLearnt ? _mostGain : double.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NextMove()
    {
        _doubt = Math.Max(0, _doubt - LotsPerMove * DoubtPerLot);
        IsSample = --_untilSample < 0;
        if (!IsSample)
            return;
        _samples += IsLearnt ? 0 : 1;
        _untilSample = IsLearnt ? movesPerSample : 0;
        _mostGain *= FadingPerSample;
        _mostSurprise *= FadingPerSample;
    }

    public readonly bool RulesOut(double loss) => !IsSample && loss > _mostGain * (1 - _doubt);

    public readonly bool RulesOut(double loss, double foretoldRise) => RulesOut(loss) || (!IsSample && loss + foretoldRise > _mostSurprise * (1 - _doubt));

    /// <summary>Whether a move is likely to be good enough, even if the rules lose more than was foretold.</summary>
    public readonly bool Trusts(double loss, double foretoldRise) => !IsSample && loss + foretoldRise + _mostSurprise * (1 - MostDoubt) <= 0;

    /// <summary>Notes that so many lots were asked about, for a move that came to nothing.</summary>
    public void Regret(int lots) => _doubt = IsSample ? _doubt : Math.Min(MostDoubt, _doubt + lots * DoubtPerLot);

    public void Learn(double rise, double foretoldRise)
    {
        _mostGain = Math.Max(_mostGain, -rise);
        _mostSurprise = Math.Max(_mostSurprise, foretoldRise - rise);
    }
}
