using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>A resource just before a lot, and what the lot would do to it.</summary>
internal struct Approach
{
    public int Resource;
    public FuzzyNumber Free;
    public FuzzyNumber Age;

    /// <summary>When the lot's other resource and its release are ready.</summary>
    public FuzzyNumber OthersReady;
    public double Shots;
    public double WorstUnitTime;

    /// <summary>Whether maintenance would cost a mounting that is otherwise saved.</summary>
    public bool StaysMounted;
}

/// <summary>Decides on the maintenance before a lot, and times it.</summary>
internal sealed class Upkeep(Shop shop, OpenClock clock, FuzzyNumber[] shares)
{
    // A place in the toolroom is spent only on a resource that would pass this share of its maximum age.
    private const double ShareWorthAPool = 0.5;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Maintains(in Approach approach, Care care)
    {
        var wear = shop.WearOf[approach.Resource];
        if (!wear.Exists || approach.Age.Worst == 0)
            return false;
        return wear.Maintains(approach.Age, care == Care.Maintain) || (care == Care.AsAdvised && Advises(approach, wear));
    }

    /// <summary>When the maintenance ends; the pools are held until then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FuzzyNumber Maintain(in Approach approach)
    {
        var end = EndOf(approach, shop.WearOf[approach.Resource], out var needs);
        needs.HoldUntil(shares, end);
        return end;
    }

    /// <summary>Yes if it holds nothing up, spares the lot a cut, or would be dearer for the work done if it came after the lot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Advises(in Approach approach, Wear wear)
    {
        if (double.IsInfinity(wear.OldestUnforced))
            return false;
        var age = approach.Age.Worst;
        var ageAfter = age + approach.Shots * (wear.CountsShots ? 1 : approach.WorstUnitTime);
        var mayBeFree = !approach.StaysMounted && approach.Free.Best < approach.OthersReady.Best;
        if (mayBeFree && (!wear.Needs.Any || ageAfter > ShareWorthAPool * wear.OldestUnforced))
        {
            if (FuzzyNumber.Max(EndOf(approach, wear, out _), approach.OthersReady) == approach.OthersReady)
                return true;
        }
        if (ageAfter <= wear.EconomicalAge)
            return false;
        if (wear.IsStrict && ageAfter > wear.OldestUnforced)
            return !approach.StaysMounted && SparesACut(approach, wear);
        return wear.ExpectedDuration(ageAfter, ageAfter) * age > wear.ExpectedDuration(age, age) * ageAfter;
    }

    private static bool SparesACut(in Approach approach, Wear wear)
    {
        var whole = wear.ShotsLeft(0, approach.WorstUnitTime);
        var beyondRoom = approach.Shots - wear.ShotsLeft(approach.Age.Worst, approach.WorstUnitTime);
        return Math.Ceiling(beyondRoom / whole) >= Math.Ceiling(approach.Shots / whole);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private FuzzyNumber EndOf(in Approach approach, Wear wear, out Needs needs)
    {
        var duration = wear.Duration(approach.Age);
        needs = wear.Needs.For(duration);
        return clock.End(shop.Calendars.Of(approach.Resource, approach.Resource, needs), needs.WaitFor(shares, approach.Free), duration);
    }
}
