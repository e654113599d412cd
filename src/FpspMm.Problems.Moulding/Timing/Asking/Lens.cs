using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

internal enum Case
{
    Likely,
    Best,
    Worst,
}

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

    public Case Case { get; set; }

    /// <summary>A rule that has read no time in one case gives the same in all.</summary>
    public bool HasShownTime { get; set; }

    public void Begin()
    {
        Case = Case.Likely;
        HasShownTime = false;
    }

    /// <summary>The case of a time or a length, as the timer has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Pick(in FuzzyNumber time)
    {
        HasShownTime = true;
        return Case == Case.Likely ? time.Likely : Case == Case.Best ? time.Best : time.Worst;
    }

    /// <summary>The case of an end, on the wall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OnWall(in FuzzyNumber end) => clock is null ? Pick(end) : clock.ToWall(Pick(end));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Round(double time) => Math.Round(time * _grid) / _grid;
}
