namespace FpspMm.Problems.Moulding;

/// <summary>So many resources, or so much of a pool, that can work by a calendar from a time on.</summary>
internal readonly record struct Supply(Calendar Calendar, FuzzyNumber From, double Amount);

/// <summary>Jobs that must each get at least so much work out of the same supplies before they can end.</summary>
internal sealed record Demand(int[] Jobs, FuzzyNumber[] Work, Supply[] Supplies);

/// <summary>Lists where jobs compete: for moulds, for machines, and for the pools that production needs.</summary>
internal sealed class Demands
{
    // Jobs that are released late cannot use the time before. So many such dates are tried for each set of jobs.
    private const int MostReleases = 3;

    private readonly Shop _shop;
    private readonly Outset _outset;
    private readonly Prospect[][] _prospects;
    private readonly FuzzyNumber[] _lengths;
    private readonly FuzzyNumber[] _lengthsWithMounting;

    private Demands(Shop shop, Outset outset, int[] jobs, Prospect[][] prospects)
    {
        _shop = shop;
        _outset = outset;
        _prospects = prospects;
        _lengths = new FuzzyNumber[shop.JobCount];
        _lengthsWithMounting = new FuzzyNumber[shop.JobCount];
        foreach (var job in jobs)
        {
            _lengths[job] = Least(job, prospect => prospect.Length);
            _lengthsWithMounting[job] = _lengths[job] + Least(job, ShareOfMounting);
        }
    }

    /// <param name="shop">The instance.</param>
    /// <param name="outset">What it starts from.</param>
    /// <param name="jobs">Those to count.</param>
    /// <param name="prospects">Theirs, by job.</param>
    public static Demand[] Of(Shop shop, Outset outset, int[] jobs, Prospect[][] prospects)
    {
        var demands = new Demands(shop, outset, jobs, prospects);
        var onMoulds = Confinement.ToMoulds(shop, jobs).Where(set => set.Jobs.Length > 1).SelectMany(demands.OnMoulds);
        var onMachines = Confinement.ToMachines(shop, jobs).Where(set => set.Jobs.Length > 1).SelectMany(demands.OnMachines);
        var onPools = Enumerable.Range(0, shop.Plant.Pools.Count).SelectMany(pool => demands.OnPool(pool, jobs));
        return [.. onMoulds, .. onMachines, .. onPools];
    }

    private static Demand Listed(int[] jobs, FuzzyNumber[] workByJob, Supply[] supplies) => new(jobs, Array.ConvertAll(jobs, job => workByJob[job]), supplies);

    private static double AmountOf(int pool, Needs needs)
    {
        foreach (var need in needs.Each)
        {
            if (need.Pool == pool)
                return need.Amount;
        }
        return 0;
    }

    private IEnumerable<Demand> OnMoulds(Confinement set)
    {
        Supply[] supplies =
        [
            .. from job in set.Jobs
               from prospect in _prospects[job]
               group prospect.Start by prospect.Tooling.Mould into starts
               select new Supply(_shop.Calendars.AtBest(starts.Key), starts.Aggregate(FuzzyNumber.Min), 1),
        ];
        return AfterReleases(set.Jobs, _lengths, supplies).Prepend(Listed(set.Jobs, _lengths, supplies));
    }

    /// <summary>A mounting may come before a job's release, so it counts only where the machines' whole time does.</summary>
    private IEnumerable<Demand> OnMachines(Confinement set)
    {
        Supply[] supplies =
        [
            .. from machine in set.Resources
               group machine by (Calendar: _shop.Calendars.Of(machine), From: _outset.FreeFrom[machine]) into alike
               select new Supply(alike.Key.Calendar, alike.Key.From, alike.Count()),
        ];
        return AfterReleases(set.Jobs, _lengths, supplies).Prepend(Listed(set.Jobs, _lengthsWithMounting, supplies));
    }

    private IEnumerable<Demand> OnPool(int index, int[] jobs)
    {
        var work = new FuzzyNumber[_shop.JobCount];
        foreach (var job in jobs)
            work[job] = Least(job, prospect => prospect.Length * AmountOf(index, prospect.Tooling.RunNeeds));
        var users = Array.FindAll(jobs, job => work[job].Worst > 0);
        if (users.Length == 0)
            return [];
        var pool = _shop.Plant.Pools[index];
        var first = users.Select(job => Least(job, prospect => prospect.Start)).Aggregate(FuzzyNumber.Min);
        Supply[] supplies = [new(_shop.Calendars.Of(pool), first, pool.Capacity)];
        return AfterReleases(users, work, supplies).Prepend(Listed(users, work, supplies));
    }

    private IEnumerable<Demand> AfterReleases(int[] jobs, FuzzyNumber[] workByJob, Supply[] supplies)
    {
        FuzzyNumber ReleaseOf(int job) => _shop.Rules.Terms[job].Release;
        foreach (var date in Sample.Of(jobs.Select(job => ReleaseOf(job).Likely).Where(date => date > 0), MostReleases))
        {
            var later = Array.FindAll(jobs, job => ReleaseOf(job).Likely >= date);
            var first = later.Select(ReleaseOf).Aggregate(FuzzyNumber.Min);
            if (later.Length > 1)
                yield return Listed(later, workByJob, Array.ConvertAll(supplies, supply => supply with { From = FuzzyNumber.Max(supply.From, first) }));
        }
    }

    /// <summary>A mould is mounted at least once if any of its jobs is made, so each may be charged an equal part of that.</summary>
    private FuzzyNumber ShareOfMounting(Prospect prospect)
    {
        var mould = prospect.Tooling.Mould;
        return _outset.IsMountedFor(prospect.Tooling) ? default : _shop.Rules.SetupTimes[mould] * (1.0 / _outset.JobCounts[mould]);
    }

    private FuzzyNumber Least(int job, Func<Prospect, FuzzyNumber> figure)
    {
        FuzzyNumber least = double.MaxValue;
        foreach (var prospect in _prospects[job])
            least = FuzzyNumber.Min(least, figure(prospect));
        return least;
    }
}
