using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FpspMm.Problems.Moulding;

/// <summary>Shows a rule one case of a timer's fuzzy times, on the wall.</summary>
/// <param name="shop">The instance.</param>
/// <param name="clock">The timer's clock, if that is not the wall's.</param>
internal sealed class Lens(Shop shop, OpenClock? clock)
{
    // Timers differ in their last bits, and a rule may turn on whether a time is before midnight. So times are rounded to so many
    // digits of the longest job.
    private const int Digits = 10;
    private const int MostDecimals = 22;

    private readonly double _grid = Math.Pow(10, Math.Clamp(Digits - Math.Floor(Math.Log10(shop.LongestJob > 0 ? shop.LongestJob : 1)), 0, MostDecimals));

    private int _lane;

    /// <summary>A rule that has read no time in one case gives the same in all.</summary>
    public bool HasShownTime { get; private set; }

    /// <param name="lane">The case, as <see cref="Cases"/> numbers them.</param>
    public void TurnTo(int lane)
    {
        _lane = lane;
        HasShownTime = false;
    }

    /// <summary>The present case of a time or a length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Pick(in FuzzyNumber time)
    {
        HasShownTime = true;
        return Cases.At(time, _lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FuzzyNumber Round(FuzzyNumber time) => Cases.ToNumber(Vector256.Floor(Cases.Of(time) * _grid + Vector256.Create(0.5)) / _grid);

    /// <summary>When work ends on the wall that the timer ends then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FuzzyNumber EndOf(FuzzyNumber end) => Round(clock is null ? end : clock.ToWall(end));

    /// <summary>When that work began on the wall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FuzzyNumber StartOf(Calendar calendar, FuzzyNumber end, FuzzyNumber length)
    {
        if (clock is not null && clock.IsAlwaysOpen(calendar))
            return Round(Calendar.Ordered(clock.StartOf(end.Best, length.Best), clock.StartOf(end.Likely, length.Likely), clock.StartOf(end.Worst, length.Worst)));
        end = clock is null ? end : clock.ToWall(end);
        return Round(Calendar.Ordered(calendar.StartOf(end.Best, length.Best), calendar.StartOf(end.Likely, length.Likely), calendar.StartOf(end.Worst, length.Worst)));
    }
}
