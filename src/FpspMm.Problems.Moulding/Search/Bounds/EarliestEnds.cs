namespace FpspMm.Problems.Moulding;

/// <summary>What may hold a job up, besides its own set-up and production. Each includes those before it.</summary>
internal enum Hindrances
{
    None,
    Release,
    Availability,
    ClosedTime,
}

/// <summary>A job with one of its moulds, on the best of its machines in each respect: when production can start, and how long it is.</summary>
internal readonly record struct Prospect(Tooling Tooling, FuzzyNumber Start, FuzzyNumber Length);

/// <summary>When a job could end if all other jobs gave way to it.</summary>
internal sealed class EarliestEnds(Shop shop, Outset outset, Hindrances hindrances)
{
    // Shared among the jobs. One with more than its part is not tried machine by machine.
    private const int MostPlacements = 1_000_000;

    private static readonly Calendar s_alwaysOpen = new([]);

    // Jobs without a list of their own share their mould's array.
    private readonly Dictionary<int[], FuzzyNumber> _firstFree = [];
    private readonly bool _setupNeedsGoByMould = shop.Plant.Jobs.All(job => job.SetupNeeds is null);

    public Prospect[] ProspectsOf(int job) => Array.ConvertAll(shop.ToolingsOf[job], tooling =>
    {
        var calendar = CalendarOf(tooling.Mould);
        var start = StartOf(job, tooling, FirstFree(tooling.Machines), MountingOf(tooling, outset.IsMountedFor(tooling)), calendar);
        return new Prospect(tooling, start, LeastWork.Length(shop, job, tooling));
    });

    /// <summary>For a job that can be on time in all cases, this may be any time up to the first date of its orders.</summary>
    public FuzzyNumber Of(int job, Prospect[] prospects)
    {
        if (shop.Lots.MayHaveSeveral[job])
            return prospects is [var only] ? EndOf(only with { Length = only.Length + ForcedStops(only.Tooling) }) : EndInLots(job, prospects);
        var placements = prospects.Sum(prospect => (long)prospect.Tooling.Machines.Length);
        return placements * shop.JobCount <= MostPlacements ? EndWhole(job) : prospects.Select(EndOf).Aggregate(FuzzyNumber.Min);
    }

    private FuzzyNumber EndOf(Prospect prospect) =>
        CalendarOf(prospect.Tooling.Mould).Work(prospect.Start, prospect.Length).End;

    /// <summary>The maintenance and the new mountings that a strict maximum age forces within a job that has no other mould.</summary>
    private FuzzyNumber ForcedStops(Tooling tooling)
    {
        var wear = shop.WearOf[tooling.Mould];
        if (!wear.IsStrict)
            return default;
        var stops = Math.Ceiling(tooling.Shots / wear.ShotsLeft(0, tooling.UnitTimes.Min(time => time.Worst))) - 1;
        var shortest = shop.Plant.PolicyOf(shop.Resources[tooling.Mould]).Bands.Select(band => band.Fixed).Aggregate(FuzzyNumber.Min);
        return (shortest + shop.Rules.SetupTimes[tooling.Mould]) * Math.Max(0, stops);
    }

    private FuzzyNumber EndWhole(int job)
    {
        FuzzyNumber earliest = double.MaxValue;
        foreach (var tooling in shop.ToolingsOf[job])
        {
            foreach (var machine in tooling.Machines)
            {
                earliest = FuzzyNumber.Min(earliest, EndOn(job, tooling, machine));
                if (earliest.Worst <= shop.Rules.Terms[job].FirstDate)
                    return earliest;
            }
        }
        return earliest;
    }

    private FuzzyNumber EndOn(int job, Tooling tooling, int machine)
    {
        var mounting = MountingOf(tooling, outset.MountedOn[tooling.Mould] == machine);
        var areNeedsKnown = _setupNeedsGoByMould || outset.JobCounts[tooling.Mould] == 1;
        var setupNeeds = areNeedsKnown ? tooling.SetupNeeds.For(mounting) : Needs.None;
        var start = StartOf(job, tooling, FreeFrom(machine), mounting, CalendarOf(machine, tooling.Mould, setupNeeds));
        var length = tooling.DurationOn(machine);
        return CalendarOf(machine, tooling.Mould, tooling.RunNeeds.For(length)).Work(start, length).End;
    }

    private FuzzyNumber EndInLots(int job, Prospect[] prospects)
    {
        var calendar = hindrances < Hindrances.ClosedTime ? s_alwaysOpen : shop.Calendars.Plant;
        double EndIn(Func<FuzzyNumber, double> inCase)
        {
            (double Start, double Length)[] moulds = [.. prospects.Select(each => (calendar.OpenUntil(inCase(each.Start)), inCase(each.Length))).Order()];
            var onAllMachines = moulds[0].Start + moulds.Min(mould => mould.Length) / LeastWork.MostAtOnce(shop, job);
            return calendar.EndAt(Math.Max(onAllMachines, EndTogether(moulds)));
        }
        return Calendar.Ordered(EndIn(time => time.Best), EndIn(time => time.Likely), EndIn(time => time.Worst));
    }

    /// <summary>When moulds, in the order in which they start, have made a batch between them, each at its own rate.</summary>
    private static double EndTogether((double Start, double Length)[] moulds)
    {
        var end = double.MaxValue;
        var rate = 0.0;
        var batches = 1.0;
        foreach (var (start, length) in moulds)
        {
            rate += 1 / length;
            batches += start / length;
            if (!double.IsFinite(rate + batches))
                return Math.Min(end, start);
            end = Math.Min(end, batches / rate);
        }
        return end;
    }

    /// <summary>Another job of the mould may have mounted it before this one's release.</summary>
    private FuzzyNumber StartOf(int job, Tooling tooling, FuzzyNumber machineFree, FuzzyNumber mounting, Calendar calendar)
    {
        var release = hindrances < Hindrances.Release ? default : shop.Rules.Terms[job].Release;
        var free = FuzzyNumber.Max(machineFree, FreeFrom(tooling.Mould));
        var ready = outset.JobCounts[tooling.Mould] == 1 ? FuzzyNumber.Max(free, release) : free;
        return FuzzyNumber.Max(release, calendar.Work(ready, mounting).End);
    }

    private FuzzyNumber MountingOf(Tooling tooling, bool isMounted) => isMounted ? default : shop.Rules.SetupTimes[tooling.Mould];

    private FuzzyNumber FreeFrom(int resource) => hindrances < Hindrances.Availability ? outset.Start : outset.FreeFrom[resource];

    private FuzzyNumber FirstFree(int[] machines)
    {
        if (!_firstFree.TryGetValue(machines, out var first))
            _firstFree[machines] = first = machines.Select(FreeFrom).Aggregate(FuzzyNumber.Min);
        return first;
    }

    private Calendar CalendarOf(int mould) => hindrances < Hindrances.ClosedTime ? s_alwaysOpen : shop.Calendars.AtBest(mould);

    private Calendar CalendarOf(int machine, int mould, Needs needs) =>
        hindrances < Hindrances.ClosedTime ? s_alwaysOpen : shop.Calendars.Of(machine, mould, needs);
}
