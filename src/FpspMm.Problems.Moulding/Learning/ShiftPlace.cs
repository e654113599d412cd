using System.Globalization;

namespace FpspMm.Problems.Moulding;

/// <summary>Where a record stands in time.</summary>
/// <param name="Shift">Its shift's number, were every shift of every day worked.</param>
/// <param name="Turn">The same without the rare shifts, so that one which follows at once is at most 1 further.</param>
/// <param name="Order">What tells earlier records from later ones, across machines.</param>
internal readonly record struct ShiftPlace(long Shift, long Turn, long Order)
{
    // A shift with fewer records than this share of the commonest's is overtime or a slip.
    private const double RareShare = 0.1;

    /// <summary>The first record of each shift that few have.</summary>
    public static IEnumerable<ShiftRecord> FirstOfRareShifts(ShiftRecord[] records)
    {
        var shifts = records.ToLookup(NameOf);
        var most = shifts.Max(shift => shift.Count());
        return shifts.Where(shift => shift.Count() < RareShare * most).Select(shift => shift.First());
    }

    /// <param name="records">Either all with a date, or none.</param>
    public static ShiftPlace[] AllOf(ShiftRecord[] records)
    {
        var ranks = RanksOfShifts(records);
        var rare = FirstOfRareShifts(records).Select(record => ranks[NameOf(record)]).Order().ToList();
        ShiftPlace PlaceOf(long day, int rank, long? order)
        {
            var found = rare.BinarySearch(rank);
            var rareSoFar = found >= 0 ? found + 1 : ~found;
            var shift = day * ranks.Count + rank;
            return new ShiftPlace(shift, day * (ranks.Count - rare.Count) + rank - rareSoFar, order ?? shift);
        }

        var places = new ShiftPlace[records.Length];
        var latest = new Dictionary<string, (ShiftRecord Record, long Day)>();
        for (var i = 0; i < records.Length; i++)
        {
            var record = records[i];
            var rank = ranks[NameOf(record)];
            if (record.Date is { } date)
            {
                places[i] = PlaceOf(date.Ticks / TimeSpan.TicksPerDay, rank, order: null);
                continue;
            }
            var (before, day) = latest.GetValueOrDefault(record.Machine);
            if (before is not null && (rank < ranks[NameOf(before)] || (rank == ranks[NameOf(before)] && !MayShareShift(before, record))))
                day++;
            latest[record.Machine] = (record, day);
            places[i] = PlaceOf(day, rank, order: i);
        }
        return places;
    }

    private static bool MayShareShift(ShiftRecord first, ShiftRecord second) =>
        second.Shift is not null && (first.Mould, first.Job) != (second.Mould, second.Job);

    private static string NameOf(ShiftRecord record) =>
        record.Shift?.Trim().ToUpperInvariant() ?? record.Date?.ToString("HHmm", CultureInfo.InvariantCulture) ?? "";

    private static double? NumberOf(string name) =>
        double.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>Numbers go by value. Names go by where they mostly stand among a machine's records of a day.</summary>
    private static Dictionary<string, int> RanksOfShifts(ShiftRecord[] records) => records
        .GroupBy(record => (record.Machine, record.Date?.Date))
        .SelectMany(day => day.Select(NameOf).Distinct().Select((name, position) => (Name: name, Position: position)))
        .GroupBy(each => each.Name, each => each.Position)
        .OrderBy(name => NumberOf(name.Key) ?? double.MaxValue)
        .ThenBy(name => name.Average())
        .Select((name, rank) => (name.Key, rank))
        .ToDictionary();
}
