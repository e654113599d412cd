using MathNet.Numerics.Statistics;

namespace FpspMm.Problems.Moulding;

/// <summary>Works out from the records how long each order held its machine.</summary>
internal sealed class PressLog
{
    private readonly NominalRates _nominal;
    private readonly PressShift[][] _presses;
    private readonly Dictionary<string, double> _hoursPerShot;
    private readonly double _usualFactor;

    private PressLog(Tally[] tallies, NominalRates nominal)
    {
        _nominal = nominal;
        var open = Stops.WithoutClosedShifts(tallies);
        var worked = open.Select(tally => tally.Place.Shift).Distinct().Order().Select((shift, index) => (shift, index)).ToDictionary();
        PressShift[] ShiftsOf(IEnumerable<Tally> press) =>
            [.. Stops.WithoutIdling(press).GroupBy(tally => tally.Place.Shift, (number, all) => new PressShift(worked[number], [.. all]))];
        _presses = [.. open.GroupBy(tally => tally.Record.Machine).Select(ShiftsOf)];

        Tally[] whole = [.. _presses.SelectMany(WholeShifts).Where(tally => tally.Shots > 0)];
        _hoursPerShot = whole.GroupBy(tally => tally.Mould, tally => tally.Hours / tally.Shots)
            .ToDictionary(mould => mould.Key, mould => mould.Median());
        _usualFactor = whole.Select(tally => tally.Hours / tally.Shots / tally.NominalHoursPerShot).OfType<double>().DefaultIfEmpty(1).Median();
    }

    /// <summary>The stints of the instance's moulds whose pace the records show, the earliest first.</summary>
    public static Stint[] StintsOf(Tally[] tallies, NominalRates nominal)
    {
        var log = new PressLog(tallies, nominal);
        return [.. log._presses.SelectMany(log.StintsOn).OrderBy(stint => stint.Start)];
    }

    /// <summary>The records that had a shift to themselves, with their mould on the machine before and after.</summary>
    private static IEnumerable<Tally> WholeShifts(PressShift[] shifts) =>
        from i in Enumerable.Range(0, shifts.Length)
        where shifts[i].Tallies.Length == 1 && IsEnclosed(shifts, i)
        where shifts[i - 1].MountedBefore(shifts[i]) is null && shifts[i].MountedBefore(shifts[i + 1]) is null
        select shifts[i].Tallies[0];

    /// <summary>If the machine was idle before or after a shift, or the report ends there, work may have taken any part of it.</summary>
    private static bool IsEnclosed(PressShift[] shifts, int i) =>
        i > 0 && i + 1 < shifts.Length && shifts[i - 1].LeadsTo(shifts[i]) && shifts[i].LeadsTo(shifts[i + 1]);

    private IEnumerable<Stint> StintsOn(PressShift[] shifts)
    {
        var timed = new List<(int Mounting, Tally Tally, double? Hours)>();
        var mounted = new Dictionary<string, int>();
        for (var i = 0; i < shifts.Length; i++)
        {
            // A mounting is known by its first shift.
            var before = mounted;
            var first = i;
            mounted = shifts[i].Moulds.ToDictionary(mould => mould, mould => before.GetValueOrDefault(mould, first));
            foreach (var (tally, hours) in shifts[i].Tallies.Zip(HoursIn(shifts, i)))
                timed.Add((mounted[tally.Mould], tally, hours));
        }
        return timed.Where(each => each.Tally.NominalHoursPerShot is not null)
            .GroupBy(each => (each.Mounting, each.Tally.Work), each => (each.Tally, each.Hours))
            .Select(stint => StintOf(stint.Key.Mounting, [.. stint]))
            .OfType<Stint>();
    }

    /// <summary>The hours of each record of a shift; null where they cannot be told.</summary>
    private double?[] HoursIn(PressShift[] shifts, int i)
    {
        var tallies = shifts[i].Tallies;
        var sharing = Array.FindAll(tallies, tally => !tally.HasOwnHours);
        var isKnown = sharing.Length > 0 && IsEnclosed(shifts, i) && (sharing.Length == 1 || Array.TrueForAll(sharing, tally => WorkOf(tally) > 0));
        var left = isKnown ? sharing[0].Hours - tallies.Where(tally => tally.HasOwnHours).Sum(tally => tally.Hours) - SetupHoursIn(shifts, i) : 0;
        var work = sharing.Sum(WorkOf);
        return Array.ConvertAll(tallies, tally =>
            tally.HasOwnHours ? tally.Hours
            : left <= 0 ? null
            : sharing.Length == 1 ? left
            : left * WorkOf(tally) / work);
    }

    /// <summary>What a record's shots take at its mould's usual pace, by which a shift is shared.</summary>
    private double? WorkOf(Tally tally) =>
        tally.Shots * (_hoursPerShot.TryGetValue(tally.Mould, out var usual) ? usual : tally.NominalHoursPerShot * _usualFactor);

    /// <summary>A plan has its own time for set-ups. One between two shifts falls to them by how much time each had to spare.</summary>
    private double SetupHoursIn(PressShift[] shifts, int i)
    {
        var (before, shift, after) = (shifts[i - 1], shifts[i], shifts[i + 1]);
        var onMachine = shift.Moulds.Intersect(before.Moulds).FirstOrDefault() ?? shift.Tallies[0].Mould;
        var hours = shift.Moulds.Where(mould => mould != onMachine).Sum(_nominal.SetupHours);
        if (before.MountedBefore(shift) is { } first)
            hours += _nominal.SetupHours(first) * ShareOfSetup(shift, before);
        if (shift.MountedBefore(after) is { } next)
            hours += _nominal.SetupHours(next) * ShareOfSetup(shift, after);
        return hours;
    }

    private double ShareOfSetup(PressShift shift, PressShift neighbour)
    {
        double Spare(PressShift each) => Math.Max(0, each.Tallies[0].Hours - each.Tallies.Sum(WorkOf) ?? 0);
        var both = Spare(shift) + Spare(neighbour);
        return both > 0 ? Spare(shift) / both : 0.5;
    }

    /// <summary>A record without hours is taken to have gone at the pace of the others, as far as its shift allows.</summary>
    private Stint? StintOf(int mounting, (Tally Tally, double? Hours)[] timed)
    {
        var measuredHours = timed.Sum(each => each.Hours ?? 0);
        var measuredShots = timed.Where(each => each.Hours is not null).Sum(each => each.Tally.Shots);
        var first = timed[0].Tally;
        if (measuredHours == 0 || timed.All(each => each.Tally.Shots == 0) || _nominal.Find(first.Mould) is not { } mould)
            return null;
        double Inferred(Tally tally) => tally.Shots > 0 ? Math.Min(tally.Hours, tally.Shots * measuredHours / measuredShots) : tally.Hours;
        var hours = timed.Sum(each => each.Hours ?? Inferred(each.Tally));
        return new Stint(mould, (first.Record.Machine, mounting), [.. timed.Select(each => each.Tally)], hours, measuredHours);
    }
}
