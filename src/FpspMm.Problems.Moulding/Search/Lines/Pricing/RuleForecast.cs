using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// Decides whether the rules are asked about a move, first as it is forecast and then as it is timed. That costs many times as much
/// as a forecast, so they are asked only if they could win back what the move loses otherwise.
/// </summary>
internal sealed class RuleForecast(Terrain terrain, Lineup lineup, NewRows rows)
{
    private const int ForecastsPerSample = 500;
    private const int TimingsPerSample = 32;

    private readonly Slopes _slopes = new(terrain, lineup, rows);
    private double _foretold;
    private Hope _ofForecasts;
    private Hope _ofTimings;

    public NewRows Rows => rows;

    /// <summary>The most that the rules have lately gained by a move; infinite until that is known.</summary>
    public double MostGain => _ofTimings.MostGain;

    /// <summary>Forgets the walk before, so that this one repeats.</summary>
    public void Reset()
    {
        _ofForecasts = new Hope(ForecastsPerSample);
        _ofTimings = new Hope(TimingsPerSample);
        _slopes.Forget();
    }

    /// <summary>Whether the rules could not win back so much. It is asked once for a move, when that is laid out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool RulesOut(double loss)
    {
        _ofForecasts.NextMove();
        if (_ofForecasts.IsSample && (_ofForecasts.IsLearnt || !_slopes.AreKnown))
            _slopes.Renew();
        if (_ofForecasts.RulesOut(loss))
            return true;
        _foretold = rows.Foretell(_slopes);
        return _ofForecasts.RulesOut(loss, _foretold);
    }

    /// <summary>Whether they may win back a loss, which is now known more closely.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool WinsBack(double loss)
    {
        if (_ofForecasts.RulesOut(loss, _foretold))
            return false;

        // A move that looks good enough is timed, and they are asked about it then.
        if (_ofForecasts.Trusts(loss, _foretold))
            return true;
        var rise = rows.Rise();
        _ofForecasts.Learn(rise, _foretold);
        if (loss + rise > 0)
            _ofForecasts.Regret(rows.CountLots());
        return loss + rise <= 0;
    }

    /// <summary>Whether the rules could not win back what a timed move loses. If they could, <see cref="Learn"/> is to be told.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool RulesOutTimed(Board board, double loss)
    {
        _ofTimings.NextMove();
        if (_ofTimings.RulesOut(loss))
            return true;
        _foretold = _slopes.Foretell(board);
        return _ofTimings.RulesOut(loss, _foretold);
    }

    public void Learn(double riseOfTimed) => _ofTimings.Learn(riseOfTimed, _foretold);
}
