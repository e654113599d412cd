using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// What the rules could win back of a move's loss. Nothing is known of a rule's shape, so this is learnt: the most that they have lately
/// gained, and the most that they have lately gained beyond what was foretold. A sample of all moves is asked about to keep both true.
/// </summary>
internal struct Hope(int movesPerSample)
{
    private const int FirstSamples = 32;
    private const double FadingPerSample = 0.985;

    private int _samples;
    private int _untilSample;
    private double _mostGain;
    private double _mostSurprise;

    /// <summary>Whether the rules are asked about the present move, whatever it loses.</summary>
    public bool IsSample { get; private set; }

    public readonly bool IsLearnt => _samples > FirstSamples;

    public readonly double MostGain => IsLearnt ? _mostGain : double.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NextMove()
    {
        IsSample = --_untilSample < 0;
        if (!IsSample)
            return;
        _samples += IsLearnt ? 0 : 1;
        _untilSample = IsLearnt ? movesPerSample : 0;
        _mostGain *= FadingPerSample;
        _mostSurprise *= FadingPerSample;
    }

    public readonly bool RulesOut(double loss) => !IsSample && loss > _mostGain;

    public readonly bool RulesOut(double loss, double foretoldRise) => !IsSample && (loss > _mostGain || loss + foretoldRise > _mostSurprise);

    public void Learn(double rise, double foretoldRise)
    {
        _mostGain = Math.Max(_mostGain, -rise);
        _mostSurprise = Math.Max(_mostSurprise, foretoldRise - rise);
    }
}
