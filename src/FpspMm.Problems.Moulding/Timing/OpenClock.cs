using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// The clock on which a search times work. It stops while the plant is closed, so that work with no other calendar just adds its
/// length, and a delay moves all later work by as much.
/// </summary>
internal sealed class OpenClock
{
    private readonly Calendar _plant;
    private readonly bool _stops;
    private readonly bool _isPlantAlwaysOpen;

    public OpenClock(Shop shop)
    {
        _plant = shop.Calendars.Plant;

        // Work of no length ends after a window where other work ends before it, and a stopped clock cannot tell the two apart.
        var hasInstantWork = shop.ToolingsOf.Any(toolings => toolings.Any(tooling => tooling.UnitTimes.Any(time => time.Best == 0)));
        _stops = _plant.Closed.Length > 0 && !hasInstantWork;
        _isPlantAlwaysOpen = _stops || _plant.Closed.Length == 0;
    }

    /// <summary>Whether work by this calendar never pauses on this clock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAlwaysOpen(Calendar calendar) => calendar == _plant && _isPlantAlwaysOpen;

    /// <summary>Times before 0 and infinity stay as they are.</summary>
    public double FromWall(double time) => _stops && time > 0 && double.IsFinite(time) ? _plant.OpenUntil(time) : time;

    public FuzzyNumber FromWall(FuzzyNumber time) => Calendar.Ordered(FromWall(time.Best), FromWall(time.Likely), FromWall(time.Worst));

    /// <summary>When work that ends at this time ends on the wall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FuzzyNumber ToWall(FuzzyNumber end) =>
        _stops ? Calendar.Ordered(_plant.EndAt(end.Best), _plant.EndAt(end.Likely), _plant.EndAt(end.Worst)) : end;

    /// <summary>When it began on the wall, if it never paused on this clock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StartOf(double end, double duration) => _stops ? _plant.StartBefore(end, duration) : Math.Max(0, end - duration);

    /// <summary>When work ends that may begin when ready.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FuzzyNumber End(Calendar calendar, FuzzyNumber ready, FuzzyNumber duration) =>
        IsAlwaysOpen(calendar) ? ready + duration : EndWithPauses(calendar, ready, duration);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FuzzyNumber EndWithPauses(Calendar calendar, FuzzyNumber ready, FuzzyNumber duration)
    {
        if (!_stops)
            return calendar.End(ready, duration);
        if (calendar.RepeatsAs(_plant))
            return calendar.InOpenTimeOf(_plant).End(ready, duration);
        return FromWall(calendar.End(ToWall(ready), duration));
    }
}
