using MathNet.Numerics.Statistics;
using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Refuses faulty records, warns of doubtful ones, and fills the gaps of the rest.</summary>
internal sealed class RecordChecks(NominalRates nominal, TimeSpan? shiftLength)
{
    public const string Subject = "The shift records";

    private const int MostListed = 10;

    // Short shots and a late count explain a smaller gap between the pieces and the shots times the cavities.
    private const double LargestMiscount = 0.25;

    // Hours and downtime are each rounded.
    private const double LargestOverrun = 0.02;

    // No press runs this many times as fast as it usually does, but one digit too many does.
    private const double ImpossibleSpeed = 4;

    private readonly Faults _faults = new(Subject);
    private readonly List<(string Kind, string Text)> _warnings = [];

    /// <summary>The first of each kind, with a count of the others.</summary>
    public IEnumerable<string> Warnings => _warnings.GroupBy(each => each.Kind, each => each.Text)
        .Select(kind => kind.Count() == 1 ? kind.First() : $"{kind.First()} Likewise {Count(kind.Count() - 1, "more record")}.");

    public Tally[] TalliesOf(ShiftRecord[] given)
    {
        if (given.Length == 0)
            _faults.Add("", "there are none. Give at least one run's.");
        var hasDates = Array.Exists(given, record => record?.Date is not null);
        for (var i = 0; i < given.Length; i++)
            Check(given[i], given[i]?.Source ?? $"record {i + 1}", hasDates);
        _faults.ThrowIfAny();

        var records = WithoutRepeats(given.Select((record, i) => record with { Source = record.Source ?? $"record {i + 1}" }));
        records = WithDowntime(records);
        CheckShiftLength(records);
        CheckMoulds(records);
        _faults.ThrowIfAny();
        return WithUsualScrap(WithoutImpossible([.. records.Zip(ShiftPlace.AllOf(records), TallyOf).OrderBy(tally => tally.Place.Order)]));
    }

    private static bool HasOutput(ShiftRecord record) => record.Shots > 0 || record.Pieces > 0 || record.GoodPieces > 0;

    /// <summary>A run that does not tell its scrap had its mould's. Taken to have had none, it would seem faster than it was.</summary>
    private static Tally[] WithUsualScrap(Tally[] tallies)
    {
        var usual = tallies.GroupBy(tally => tally.Mould).ToDictionary(mould => mould.Key, Tally.GoodShareOf);
        return Array.ConvertAll(tallies, tally => tally with { UsualGoodShare = usual[tally.Mould] });
    }

    private void Check(ShiftRecord? record, string place, bool hasDates)
    {
        if (record is null || string.IsNullOrWhiteSpace(record.Machine) || string.IsNullOrWhiteSpace(record.Mould))
        {
            _faults.Add(place, "it has no machine or no mould. Give both, or leave it out.");
            return;
        }
        (string Name, double? Value)[] amounts =
        [
            ("hours", record.Duration?.TotalHours), ("shots", record.Shots), ("pieces", record.Pieces),
            ("good pieces", record.GoodPieces), ("cavities", record.Cavities), ("hours of downtime", record.Downtime?.TotalHours),
        ];
        foreach (var (name, value) in amounts.Where(amount => amount.Value < 0))
            _faults.Add(place, $"its {name} are {Number(value ?? 0)}. Give 0 or more.");
        if (record is { Shots: null, Pieces: null, GoodPieces: null })
            _faults.Add(place, "it has neither shots nor pieces. Give one of them, which is 0 if the machine stood.");
        if (record is { Duration: null, Shift: null, Date: null })
            _faults.Add(place, "it has neither a shift nor hours. Give one of them.");
        else if (hasDates && record.Date is null)
            _faults.Add(place, "it has no date, though others have. Give it one.");
        if (HasOutput(record) && (record.Duration == TimeSpan.Zero || record.Cavities == 0))
            _faults.Add(place, $"it made something with 0 {(record.Cavities == 0 ? "cavities" : "hours")}. Correct that, or leave it empty.");
    }

    /// <summary>Reports that overlap would double a shift's shots, and so halve its unit time.</summary>
    private ShiftRecord[] WithoutRepeats(IEnumerable<ShiftRecord> records)
    {
        var firsts = new Dictionary<ShiftRecord, ShiftRecord>();
        var kept = new List<ShiftRecord>();
        foreach (var record in records)
        {
            var content = record with { Source = null };
            var namesItsShift = record.Date is not null && (record.Shift is not null || record.Duration is null);
            if (!namesItsShift || firsts.TryAdd(content, record))
                kept.Add(record);
            else
                Warn("repeat", record, $"it repeats {firsts[content].Source}, and was left out. Give each shift once.");
        }
        return [.. kept];
    }

    /// <summary>If most shifts with downtime have no room for it, their hours hold it already.</summary>
    private ShiftRecord[] WithDowntime(ShiftRecord[] records)
    {
        var room = shiftLength?.TotalHours * (1 + LargestOverrun);
        var withStops = records.Where(record => record is { Duration: not null, Shift: not null, Downtime.Ticks: > 0 }).ToArray();
        var overfull = Array.FindAll(withStops, record => record.Duration?.TotalHours <= room && (record.Duration + record.Downtime)?.TotalHours > room);
        if (2 * overfull.Length <= withStops.Length)
            return Array.ConvertAll(records, record => record with { Duration = record.Duration + (record.Downtime ?? TimeSpan.Zero) });
        Warn("downtime", overfull[0], "its hours and its downtime together are longer than a shift, as in most records that have both, so no downtime "
            + "was added after all. Check the downtime's unit, whether the hours hold the stops, and the length of a shift (--shift-hours, ShiftLength).");
        return records;
    }

    private void CheckShiftLength(ShiftRecord[] records)
    {
        var byShift = Array.FindAll(records, record => record.Duration is null);
        if (byShift is not [var first, ..])
            return;
        if (shiftLength is not { } length)
        {
            _faults.Add(first.Source ?? "", "it has no hours of its own. Give the length of a shift (--shift-hours, ShiftLength).");
            return;
        }
        foreach (var record in ShiftPlace.FirstOfRareShifts(byShift))
        {
            if (record.Shift is { } name)
                Warn("shift", record, $"few rows have the shift {Quote(name)}, which was taken as a whole one. Correct it if it is a slip.");
        }
        var shiftsPerDay = byShift.Where(record => record.Date is not null)
            .GroupBy(record => (record.Machine, record.Date?.Date))
            .Select(day => (double)day.DistinctBy(record => record.Shift ?? (object?)record.Date).Count())
            .DefaultIfEmpty().Median();
        if (shiftsPerDay * length > TimeSpan.FromDays(1))
        {
            _warnings.Add(("length", $"Most days have {Number(shiftsPerDay)} shifts, which cannot last {Number(length.TotalHours)} hours each. " +
                "Check the length of a shift (--shift-hours, ShiftLength)."));
        }
    }

    /// <summary>Past reports name moulds that no order needs today, so only having none in common is a fault.</summary>
    private void CheckMoulds(ShiftRecord[] records)
    {
        ShiftRecord[] unknown = [.. records.Where(record => nominal.Find(record.Mould) is null)];
        ShiftRecord[] firsts = [.. unknown.DistinctBy(record => record.Mould)];
        if (unknown.Length == records.Length)
        {
            foreach (var record in firsts.Take(MostListed))
            {
                var problem = $"the instance has no mould {Quote(record.Mould)}, nor any other of the records. Use its ids, or its plant's report.";
                _faults.AddUnknown(record.Source ?? "", problem, record.Mould, nominal.MouldIds);
            }
        }
        else if (firsts.Length > 0)
        {
            var listed = string.Join("; ", firsts.Take(MostListed).Select(record => $"{Quote(record.Mould)} ({record.Source})"));
            var rest = firsts.Length > MostListed ? $"; and {firsts.Length - MostListed} more" : "";
            _warnings.Add(("mould", $"Nothing is learnt from {Count(unknown.Length, "record")} of {Count(firsts.Length, "mould")} that the " +
                $"instance lacks: {listed}{rest}. Correct any that is misspelt."));
        }
    }

    private Tally TallyOf(ShiftRecord record, ShiftPlace place)
    {
        var mould = nominal.Find(record.Mould);

        // A job with cavities of its own shows nothing of the mould's, and any that it lacked count as lost time.
        var ofJob = nominal.JobOf(record)?.Cavities;
        var (pieces, cavities) = OutputOf(record, mould is null ? null : mould with { Cavities = ofJob ?? mould.Cavities });
        var isCounted = record.Shots > 0 || record.Pieces > 0;
        var goodShare = isCounted ? record.GoodPieces / pieces : null;
        if (goodShare > 1 && mould is not null)
            Warn("good", record, $"it has {record.GoodPieces} good pieces of {Number(pieces)}, and all were taken as good. Check both.");
        return new Tally(record, place)
        {
            Hours = (record.Duration ?? shiftLength)?.TotalHours ?? 0,
            Shots = pieces / Math.Max(cavities, ofJob ?? 1),
            Cavities = ofJob is null || mould is null ? cavities : mould.Cavities,
            GoodShare = goodShare > 1 ? 1 : goodShare,
            NominalHoursPerShot = nominal.HoursPerShot(record),
        };
    }

    private (double Pieces, int Cavities) OutputOf(ShiftRecord record, Mould? mould)
    {
        var cavities = record.Cavities is > 0 and var stated ? stated : mould?.Cavities ?? 1;
        if (record.Shots is not (> 0 and var shots))
            return (record.Pieces is > 0 and var all ? all : (record.GoodPieces ?? 0) / (1 - (mould?.Scrap ?? 0)), cavities);
        if (record.Pieces is not (> 0 and var pieces) || mould is null)
            return ((double)shots * cavities, cavities);
        var perShot = (double)pieces / shots;
        if (record.Cavities is null && perShot < cavities)
            return (pieces, Math.Max(1, (int)Math.Round(perShot)));
        if (Math.Abs(perShot / cavities - 1) <= LargestMiscount)
            return (pieces, cavities);
        Warn("pieces", record, $"{shots} shots of {cavities} do not make {pieces} pieces, and the shots were taken. Check the three.");
        return ((double)shots * cavities, cavities);
    }

    private Tally[] WithoutImpossible(Tally[] tallies)
    {
        var usualSpeeds = tallies.Where(tally => tally.Shots > 0)
            .GroupBy(tally => tally.Mould)
            .ToDictionary(mould => mould.Key, mould => mould.Select(tally => tally.Shots / tally.Hours).Median());
        // A mould with only short runs has a low usual speed, so the nominal one must be beaten too.
        bool IsImpossible(Tally tally) => tally is { Shots: > 0, NominalHoursPerShot: { } hoursPerShot }
            && tally.Shots / tally.Hours > ImpossibleSpeed * Math.Max(usualSpeeds[tally.Mould], 1 / hoursPerShot);
        foreach (var tally in tallies.Where(IsImpossible))
        {
            var shots = Number(Math.Round(tally.Shots));
            Warn("speed", tally.Record, $"{shots} shots do not fit into {Number(tally.Hours)} hours, and it was left out. Check it.");
        }
        return [.. tallies.Where(tally => !IsImpossible(tally))];
    }

    private void Warn(string kind, ShiftRecord record, string problem) => _warnings.Add((kind, $"{record.Source}: {problem}"));
}
