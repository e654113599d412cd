using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Reads closed time: between two moments, a whole day, or some hours of a day; once, or again and again.</summary>
internal static class ClosedRow
{
    public static TimeWindow[] Read(SheetReader sheet, GridRow row)
    {
        var hasDay = sheet.Cell(row, Field.Date) is not null;
        if (HasEnds(sheet, row) || !hasDay)
        {
            sheet.Required(row, Field.From);
            sheet.Required(row, Field.To);
        }
        var every = Every(sheet, row);
        if (new WeeklyRow(sheet, row, every).Read() is { } weekly)
            return weekly;
        var window = hasDay ? OfDay(sheet, row) : BetweenMoments(sheet, row);
        if (every <= window.To - window.From)
            sheet.Fault(row, Field.Every, "is no longer than the closed time, which would then never end. Give the time from one start to the next.");
        if (every is not null && !hasDay && sheet.Times is { Clock: not null, NumbersAreDates: null } && MayBeHours(sheet, row))
            sheet.Warn(row, Field.From, "was read as a time from the start, not as a time of day.", "Write a time of day with a colon, or set Numbers are dates to no.");
        return [window with { Every = every }];
    }

    /// <summary>People often mean the last day to be closed too.</summary>
    public static bool EndsAsADayStarts(SheetReader sheet, GridRow row, TimeWindow window) =>
        sheet.Cell(row, Field.Date) is null && sheet.Times.Clock is { } clock && clock.DateOf(window.From).TimeOfDay + clock.DateOf(window.To).TimeOfDay == TimeSpan.Zero;

    /// <summary>The date, if the row closes one whole day, once.</summary>
    public static DateTime? DayOff(SheetReader sheet, GridRow row, TimeWindow[] windows)
    {
        if (HasEnds(sheet, row) || windows is not [{ Every: null } window] || window.To <= window.From || sheet.Times.Clock is not { } clock)
            return null;
        var start = Grid.ToSecond(clock.DateOf(window.From));
        return start is { TimeOfDay.Ticks: 0, Year: > 1 and < 9999 } ? start : null;
    }

    /// <summary>From and To as times of day, or else the whole day. An end that is not after the start is on the next day.</summary>
    public static (TimeSpan Start, TimeSpan Length) HoursOf(SheetReader sheet, GridRow row)
    {
        var from = sheet.TimeOfDay(row, Field.From) ?? TimeSpan.Zero;
        var to = sheet.TimeOfDay(row, Field.To) ?? TimeSpan.Zero;
        return (from, to > from ? to - from : to - from + Repeats.Day);
    }

    public static Clock? ClockFor(SheetReader sheet, GridRow row, Field field)
    {
        if (sheet.Times.Clock is null)
            sheet.Fault(row, field, "needs a calendar, but the plan has no start. Set the start (--start, Start), and the unit of the times (--unit, Unit).");
        return sheet.Times.Clock;
    }

    /// <summary>As in 1200 to 1230.</summary>
    private static bool MayBeHours(SheetReader sheet, GridRow row) =>
        Array.TrueForAll([Field.From, Field.To], end => sheet.Cell(row, end) is { } cell && Notation.IsNumeral(cell) && TimesOfDay.Of(cell) is not null);

    private static bool HasEnds(SheetReader sheet, GridRow row) => (sheet.Cell(row, Field.From) ?? sheet.Cell(row, Field.To)) is not null;

    private static double? Every(SheetReader sheet, GridRow row) =>
        Repeats.IsNever(sheet.Text(row, Field.Every) ?? "") ? null : sheet.Read(row, Field.Every, sheet.Times.Period);

    private static TimeWindow BetweenMoments(SheetReader sheet, GridRow row)
    {
        if ((sheet.Moment(row, Field.From), sheet.Moment(row, Field.To)) is not ({ } from, { } to))
            return default;
        if (to < from || (to == from && Moments.IsDate(sheet.Cell(row, Field.To) ?? 0.0)))
            sheet.Fault(row, Field.To, "is not after its From. A date without a time means 00:00, so a whole day ends on the next date.");
        return new TimeWindow(from, to);
    }

    private static TimeWindow OfDay(SheetReader sheet, GridRow row)
    {
        if (sheet.Moment(row, Field.Date) is not { } day || ClockFor(sheet, row, Field.Date) is not { } clock)
            return default;
        var (start, length) = HoursOf(sheet, row);
        return new TimeWindow(day + clock.TimeOf(start), day + clock.TimeOf(start + length));
    }
}
