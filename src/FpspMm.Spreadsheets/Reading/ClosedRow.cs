using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Reads a closed window: between two moments, a whole day, or some hours of a day.</summary>
internal static class ClosedRow
{
    public static TimeWindow Read(SheetReader sheet, GridRow row)
    {
        var hasEnds = (sheet.Cell(row, Field.From) ?? sheet.Cell(row, Field.To)) is not null;
        if (hasEnds || sheet.Cell(row, Field.Date) is null)
            _ = (sheet.Required(row, Field.From), sheet.Required(row, Field.To));
        if (sheet.Cell(row, Field.Date) is not null)
            return OfDay(sheet, row, hasEnds);
        if ((sheet.Moment(row, Field.From), sheet.Moment(row, Field.To)) is not ({ } from, { } to))
            return default;
        if (to < from || (to == from && Moments.IsDate(sheet.Cell(row, Field.To) ?? 0.0)))
            sheet.Fault(row, Field.To, "is not after its From. A date without a time means 00:00, so a whole day ends on the next date.");
        return new TimeWindow(from, to);
    }

    /// <summary>People often mean the last day to be closed too.</summary>
    public static bool EndsAsADayStarts(SheetReader sheet, GridRow row, TimeWindow window) =>
        sheet.Cell(row, Field.Date) is null && sheet.Times.Clock is { } clock && clock.DateOf(window.From).TimeOfDay + clock.DateOf(window.To).TimeOfDay == TimeSpan.Zero;

    private static TimeWindow OfDay(SheetReader sheet, GridRow row, bool hasHours)
    {
        if (sheet.Moment(row, Field.Date) is not { } day)
            return default;
        if (sheet.Times.Clock is not { } clock)
        {
            sheet.Fault(row, Field.Date, "is a day, but the plan has no start. Set the start (--start, Start), and the unit of the times (--unit, Unit).");
            return default;
        }
        var (from, to) = hasHours ? (sheet.TimeOfDay(row, Field.From) ?? default, sheet.TimeOfDay(row, Field.To) ?? default) : default;
        return new TimeWindow(day + clock.TimeOf(from), day + clock.TimeOf(to > from ? to : to + TimeSpan.FromDays(1)));
    }
}
