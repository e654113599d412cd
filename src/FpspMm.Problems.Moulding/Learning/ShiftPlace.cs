using System.Globalization;

namespace FpspMm.Problems.Moulding;

/// <summary>Where a record stands in time.</summary>
/// <param name="Shift">Its shift's number, were every shift of every day worked. One that follows at once has the next.</param>
/// <param name="Order">What tells earlier records from later ones, across machines.</param>
internal readonly record struct ShiftPlace(long Shift, long Order)
{
    /// <param name="records">Either all with a date, or none.</param>
    public static ShiftPlace[] AllOf(ShiftRecord[] records)
    {
        var ranks = RanksOfShifts(records);
        var places = new ShiftPlace[records.Length];
        var latest = new Dictionary<string, (ShiftRecord Record, long Day)>();
        for (var i = 0; i < records.Length; i++)
        {
            var record = records[i];
            var rank = ranks[NameOf(record)];
            if (record.Date is { } date)
            {
                var shift = date.Ticks / TimeSpan.TicksPerDay * ranks.Count + rank;
                places[i] = new ShiftPlace(shift, shift);
                continue;
            }
            var (before, day) = latest.GetValueOrDefault(record.Machine);
            if (before is not null && (rank < ranks[NameOf(before)] || (rank == ranks[NameOf(before)] && !MayShareShift(before, record))))
                day++;
            latest[record.Machine] = (record, day);
            places[i] = new ShiftPlace(day * ranks.Count + rank, i);
        }
        return places;
    }

    private static bool MayShareShift(ShiftRecord first, ShiftRecord second) =>
        second.Shift is not null && (first.Mould, first.Job) != (second.Mould, second.Job);

    private static string NameOf(ShiftRecord record) =>
        record.Shift?.Trim().ToUpperInvariant() ?? record.Date?.ToString("HHmm", CultureInfo.InvariantCulture) ?? "";

    private static double? NumberOf(string name) => double.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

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
