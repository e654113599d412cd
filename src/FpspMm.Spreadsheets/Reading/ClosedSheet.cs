using FpspMm.Problems.Moulding;
using Owner = (FpspMm.Spreadsheets.Field Kind, string Id);

namespace FpspMm.Spreadsheets;

/// <summary>The sheet of closed time, by whose it is.</summary>
internal sealed class ClosedSheet(Names machines, Names moulds, Names pools)
{
    private const int MostWindows = 100_000;

    public static readonly Owner Plant = (Field.Id, "");

    private readonly Dictionary<Owner, List<(TimeWindow Window, DateTime? DayOff)>> _closed = [];
    private readonly Dictionary<Owner, List<TimeWindow>> _byShifts = [];

    public IReadOnlyList<TimeWindow> Of(Owner owner) => [.. Listed(owner), .. ByShifts(owner)];

    /// <summary>What the sheet's own rows close.</summary>
    public IEnumerable<TimeWindow> Listed(Owner owner) => EntriesOf(owner).Select(entry => entry.Window);

    public IEnumerable<TimeWindow> ByShifts(Owner owner) => _byShifts.GetValueOrDefault(owner) ?? [];

    /// <summary>Adds time that is closed because of the shifts.</summary>
    public void Add(Owner owner, IEnumerable<TimeWindow> windows)
    {
        _byShifts.TryAdd(owner, []);
        _byShifts[owner].AddRange(windows);
    }

    /// <summary>The dates that are closed whole, and once.</summary>
    public HashSet<DateTime> DaysOff(Owner owner) => [.. EntriesOf(owner).Select(entry => entry.DayOff).OfType<DateTime>()];

    /// <summary>Closes other hours on each day off, in place of 00:00 to 24:00.</summary>
    public void ReplaceDaysOff(Owner owner, Func<DateTime, List<TimeWindow>> windowsOf) => _closed[owner] =
    [
        .. from entry in EntriesOf(owner)
           from window in entry.DayOff is { } day ? windowsOf(day) : [entry.Window]
           select (window, entry.DayOff),
    ];

    public void Read(SheetReader sheet, LaterColumns later, Remarks remarks)
    {
        var namesAPeriod = Array.Exists(sheet.Rows, row => sheet.Cell(row, Field.Every) is { } cell && Repeats.Of(cell) is not null);
        later.Admit(sheet, Field.Pool, "the pools that are closed, in place of the whole plant", row => PoolsIn(sheet, row));
        later.Admit(sheet, Field.Every, "the time after which closed time comes again", row => ClosedRow.Read(sheet, row), isPlainlyMeant: namesAPeriod);
        var hasWholeDays = false;
        var count = 0L;
        foreach (var row in sheet.Rows)
        {
            var windows = ClosedRow.Read(sheet, row);
            hasWholeDays |= Array.Exists(windows, window => ClosedRow.EndsAsADayStarts(sheet, row, window));
            Owner[] owners =
            [
                .. (machines.In(sheet, row, Field.Machine) ?? []).Select(id => (Field.Machine, id)),
                .. (moulds.In(sheet, row, Field.Mould) ?? []).Select(id => (Field.Mould, id)),
                .. PoolsIn(sheet, row).Select(id => (Field.Pool, id)),
            ];
            count += (long)windows.Length * Math.Max(1, owners.Length);
            if (count > MostWindows)
            {
                sheet.Fault($"by row {row.Number} it has more closed windows than the limit of {MostWindows}. Shorten the calendar.");
                break;
            }
            var dayOff = ClosedRow.DayOff(sheet, row, windows);
            foreach (var owner in owners.DefaultIfEmpty(Plant))
            {
                _closed.TryAdd(owner, []);
                _closed[owner].AddRange(windows.Select(window => (window, dayOff)));
            }
        }
        if (hasWholeDays)
            remarks.Note("Closed time ends as its To date starts, at 00:00. To close that day too, give the next.");
    }

    /// <summary>The machines and the pools that a row of working time names.</summary>
    public Owner[] WorkersIn(SheetReader sheet, GridRow row) =>
    [
        .. (machines.In(sheet, row, Field.Machine) ?? []).Select(id => (Field.Machine, id)),
        .. PoolsIn(sheet, row).Select(id => (Field.Pool, id)),
    ];

    // Closing all pools is not closing the plant, so no word stands for that.
    public string[] PoolsIn(SheetReader sheet, GridRow row) =>
        sheet.Cell(row, Field.Pool) is string text && Vocabulary.IsDash(text) ? [] : pools.In(sheet, row, Field.Pool, isRequired: true) ?? [];

    private List<(TimeWindow Window, DateTime? DayOff)> EntriesOf(Owner owner) => _closed.GetValueOrDefault(owner) ?? [];
}
