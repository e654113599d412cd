using System.Numerics;
using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>A <see cref="Demand"/> in one case, whose supplies fall short of the work that is due at some time.</summary>
internal sealed class Bottleneck
{
    // Above the tolerances of due dates and calendars, so that work which just fits is never counted out.
    private const double Caution = 2e-9;
    private const double WeightStep = 1e-3;
    private const int MostForExact = 10;

    // The most weight for its work first.
    private readonly Claim[] _claims;
    private readonly Source[] _sources;
    private readonly double _work;
    private readonly double _grain;

    private Bottleneck(Claim[] claims, Source[] sources, double firstShort)
    {
        Array.Sort(Array.ConvertAll(claims, claim => claim.Work / claim.Weight), claims);
        _claims = claims;
        _sources = sources;
        _work = claims.Sum(claim => claim.Work);
        _grain = GrainOf(claims);
        Jobs = Array.ConvertAll(claims, claim => claim.Job);
        FirstShort = firstShort;
    }

    public int[] Jobs { get; }

    /// <summary>The first due date that cannot be met.</summary>
    public double FirstShort { get; }

    /// <summary>The due dates from that one on.</summary>
    public IEnumerable<double> Dues => _claims.Select(claim => claim.Due).Where(due => due >= FirstShort);

    /// <summary>Null if the supplies are always enough. A job whose due date is infinite is left out.</summary>
    public static Bottleneck? TryFind(Shop shop, Demand demand, double[] dues, Func<FuzzyNumber, double> inCase)
    {
        var claims = new List<Claim>(demand.Jobs.Length);
        foreach (var (job, work) in demand.Jobs.Zip(demand.Work))
        {
            if (double.IsFinite(dues[job]) && inCase(work) > 0)
                claims.Add(new Claim(job, dues[job], inCase(work), shop.Rules.Terms[job].Weight));
        }
        var sources = Array.ConvertAll(demand.Supplies, each => new Source(each.Calendar, each.Calendar.OpenUntil(inCase(each.From)), each.Amount));
        Claim[] byDue = [.. claims];
        Array.Sort(Array.ConvertAll(byDue, claim => claim.Due), byDue);
        var due = 0.0;
        var room = 0.0;
        foreach (var claim in byDue)
        {
            due += claim.Work;
            room = due > room ? RoomUntil(sources, claim.Due) : room;
            if (due > room)
                return new Bottleneck(byDue, sources, claim.Due);
        }
        return null;
    }

    /// <summary>The least weight of the jobs due by one time that has not ended by another: what a knapsack of that room leaves out.</summary>
    public double LeastUnfinished(double dueBy, double time)
    {
        var room = dueBy < FirstShort ? _work : RoomUntil(_sources, time);
        if (room >= _work)
            return 0;
        return _claims.Length <= MostForExact ? LeftOut(_claims, dueBy, room, toBeat: double.MaxValue) : LeftOutInParts(dueBy, room);
    }

    /// <summary>Tries each job in and out, and gives up on a branch that cannot beat what has been found.</summary>
    private static double LeftOut(ReadOnlySpan<Claim> claims, double dueBy, double room, double toBeat)
    {
        if (claims.IsEmpty)
            return 0;
        var first = claims[0];
        var rest = claims[1..];
        if (first.Due > dueBy)
            return LeftOut(rest, dueBy, room, toBeat);
        if (first.Work <= room)
            toBeat = Math.Min(toBeat, LeftOut(rest, dueBy, room - first.Work, toBeat));
        return first.Weight < toBeat ? Math.Min(toBeat, first.Weight + LeftOut(rest, dueBy, room, toBeat - first.Weight)) : toBeat;
    }

    private static double RoomUntil(Source[] sources, double time)
    {
        var room = 0.0;
        foreach (var (calendar, openBefore, amount) in sources)
            room += amount * (Math.Max(0, calendar.OpenUntil(time) - openBefore) + Caution * time);
        return room;
    }

    /// <summary>The largest weight of which all are multiples; 0 if they are too fine for that.</summary>
    private static double GrainOf(Claim[] claims)
    {
        BigInteger grain = 0;
        foreach (var weight in claims.Select(claim => claim.Weight).Distinct())
        {
            var steps = Math.Round(weight / WeightStep);
            if (Math.Abs(steps * WeightStep - weight) > 1e-14 * weight)
                return 0;
            grain = BigInteger.GreatestCommonDivisor(grain, (long)steps);
        }
        return (double)grain * WeightStep;
    }

    /// <summary>Relaxed to parts of jobs, and rounded up to a weight that whole jobs can have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LeftOutInParts(double dueBy, double room)
    {
        var weight = 0.0;
        foreach (ref readonly var claim in _claims.AsSpan())
        {
            if (claim.Due > dueBy)
                continue;
            if (claim.Work > room)
                weight += room > 0 ? claim.Weight * (1 - room / claim.Work) : claim.Weight;
            room -= claim.Work;
        }
        return _grain > 0 ? _grain * Math.Ceiling(weight / _grain * (1 - Caution)) : weight;
    }

    private readonly record struct Claim(int Job, double Due, double Work, double Weight);

    private readonly record struct Source(Calendar Calendar, double OpenBefore, double Amount);
}
