using FpspMm.Problems.Moulding;
using Span = (System.TimeSpan From, System.TimeSpan To);

namespace FpspMm.Spreadsheets;

/// <summary>The sheet of weekly working times. A machine or a pool with rows of its own works those in place of the plant's.</summary>
/// <remarks>A row with a date is overtime.</remarks>
internal sealed class ShiftSheet
{
    private const int MostShifts = 200_000;

    private readonly SheetReader _sheet;
    private readonly Names _machines;
    private readonly ClosedSheet _closed;
    private readonly List<Span> _ofPlant = [];
    private readonly Dictionary<(Field Kind, string Id), (GridRow First, List<Span> Spans)> _own = [];
    private readonly bool _hasWeeklyRows;
    private long _count;

    /// <summary>Reads the rows, with whatever faults that brings, and changes nothing yet.</summary>
    public ShiftSheet(SheetReader sheet, Names machines, ClosedSheet closed)
    {
        _sheet = sheet;
        _machines = machines;
        _closed = closed;
        sheet.Require(Field.From, Field.To);
        if (sheet.Rows is not [var first, ..])
            return;
        if (!sheet.Has(Field.From) || !sheet.Has(Field.To) || ClosedRow.ClockFor(sheet, first, Field.From) is null)
            return;
        _hasWeeklyRows = !Array.TrueForAll(sheet.Rows, IsDated);
        foreach (var row in sheet.Rows.TakeWhile(_ => _count <= MostShifts))
            Read(row);
        if (_count > MostShifts)
            sheet.Fault($"it gives more shifts in all than the limit of {MostShifts}. Give each once, and name only the machines that differ.");
    }

    public List<OvertimeRow> Overtime { get; } = [];

    private List<Span> Usual => _ofPlant.Count > 0 ? _ofPlant : [(TimeSpan.Zero, Repeats.Week)];

    public void AddClosedTime(IEnumerable<string> pools)
    {
        if (_sheet.Times.Clock is not { } clock || _ofPlant.Count + _own.Count == 0)
            return;
        var usual = new WeekHours(Usual);
        var own = _own.ToDictionary(each => each.Key, each => new WeekHours(each.Value.Spans));
        Report(usual, own);

        FitHolidays(clock, pools);

        // The plant's closed time stops everything, so it is only that in which nobody works.
        var open = WeekHours.Union([usual, .. own.Values]);
        _closed.Add(ClosedSheet.Plant, open.Gaps(clock));
        foreach (var machine in _machines.All)
            own.TryAdd((Field.Machine, machine), usual);
        foreach (var (owner, hours) in own.Where(each => each.Value.Total < open.Total))
            _closed.Add(owner, hours.Gaps(clock));
    }

    private void FitHolidays(Clock clock, IEnumerable<string> pools)
    {
        var usual = new Roster(Usual);
        var everybody = new Roster(Usual.Concat(_own.Values.SelectMany(own => own.Spans)));
        var rosters = _own.ToDictionary(each => each.Key, each => new Roster(each.Value.Spans));
        foreach (var machine in _machines.All)
            rosters.TryAdd((Field.Machine, machine), usual);
        foreach (var pool in pools)
            rosters.TryAdd((Field.Pool, pool), everybody);
        var holidays = new Holidays(_closed, clock);
        holidays.Fit(everybody, rosters);
        if (holidays.HaveMoved)
            _sheet.Note("no shift starts on a date that is closed whole, and one from the night before runs to its end.");
    }

    private void Report(WeekHours usual, Dictionary<(Field Kind, string Id), WeekHours> own)
    {
        static string Hours(WeekHours hours) => UserText.Number(Math.Round(hours.Total, 2));
        var others = string.Concat(own.Select(each => $", {UserText.Quote(each.Key.Id)} {Hours(each.Value)}"));
        _sheet.Note($"the working hours in a week are: the plant {Hours(usual)}{UserText.Shorten(others, 400)}. All other time is closed.");
        foreach (var (owner, _) in own.Where(each => each.Key.Kind == Field.Machine && !each.Value.Overlaps(usual)))
        {
            _sheet.Warn(_own[owner].First, Field.Machine, "works only in its own shifts, and so in none of the plant's.",
                "If it works those too, add rows for them that name it.");
        }
    }

    private void Read(GridRow row)
    {
        if (IsDated(row))
        {
            ReadOvertime(row);
            return;
        }
        var spans = SpansIn(row);
        var owners = _closed.WorkersIn(_sheet, row);
        _count += (long)spans.Length * Math.Max(1, owners.Length);
        if (owners.Length == 0)
            _ofPlant.AddRange(spans);
        foreach (var owner in owners)
        {
            _own.TryAdd(owner, (row, []));
            _own[owner].Spans.AddRange(spans);
        }
    }

    private bool IsDated(GridRow row) =>
        _sheet.Text(row, Field.Date)?.Count(char.IsDigit) >= DateNotation.FewestDigits && Weekdays.ListIn(_sheet.Cell(row, Field.Date)) is null;

    private void ReadOvertime(GridRow row)
    {
        // Dates alone may be meant as the only working times, and a date without hours as a day off.
        if (!_hasWeeklyRows)
            _sheet.Fault(row, Field.Date, "names no weekdays, nor does any other row. List the shifts of every week, as Mon-Fri; or put overtime on a sheet named Overtime.");
        else if ((_sheet.Cell(row, Field.From) ?? _sheet.Cell(row, Field.To)) is null)
            _sheet.Fault(row, Field.Date, "names no weekdays, and has no hours. For overtime give From and To, if only 00:00 and 24:00. Dates off go on the sheet Closed.");
        else
            Overtime.AddRange(ClosedRow.Read(_sheet, row).Select(window => new OvertimeRow(_sheet, row, window, _closed.WorkersIn(_sheet, row))));
    }

    private Span[] SpansIn(GridRow row)
    {
        var cell = _sheet.Cell(row, Field.Date);
        var from = _sheet.Cell(row, Field.From);
        var to = _sheet.Cell(row, Field.To);
        if (cell is null && WeeklyRow.InWeek(from) is { } first && WeeklyRow.InWeek(to) is { } last)
            return [(first, last > first ? last : last + Repeats.Week)];
        if (Weekdays.ListIn(cell) is not { } days)
        {
            _sheet.Fault(row, Field.Date, "names no weekdays. Under Days, write Mon-Fri, Sat / Sun or daily. Dates off go on the sheet Closed.");
            return [];
        }
        if (from is null != to is null)
            _sheet.Fault(row, from is null ? Field.From : Field.To, "should give a time, as 14:00. For whole days, clear both From and To.");
        var (start, length) = ClosedRow.HoursOf(_sheet, row);
        return [.. days.Select(day => (int)day * Repeats.Day + start).Select(begin => (begin, begin + length))];
    }
}
