using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Reads closed time that has no date: some weekdays, from one weekday to another, or some hours of every day.</summary>
internal sealed class WeeklyRow(SheetReader sheet, GridRow row, double? every)
{
    /// <summary>The windows, each from the first time that it ends after the start; null if the row is of no such form.</summary>
    public TimeWindow[]? Read()
    {
        var from = sheet.Cell(row, Field.From);
        var to = sheet.Cell(row, Field.To);
        if (sheet.Cell(row, Field.Date) is { } cell)
            return Weekdays.ListIn(cell) is { } days ? OfDays(days) : null;
        if (InWeek(from) is { } start && InWeek(to) is { } end)
            return Windows(Field.From, [start], end > start ? end - start : end - start + Repeats.Week, Repeats.Week);
        // Unless they repeat, "6 h" and "14 h" are times from the start.
        bool IsHour(object? end) => end is not null && TimesOfDay.Of(end) is not null && (Moments.IsDate(end) || (every is not null && HasUnit(end)));
        return IsHour(from) && IsHour(to) ? OfEveryDay() : null;
    }

    /// <summary>What comes again after a period, from the first time that it ends after the start.</summary>
    public static TimeWindow WindowOf(Clock clock, TimeSpan startInWeek, TimeSpan length, TimeSpan period)
    {
        var origin = (int)clock.Origin.DayOfWeek * Repeats.Day + clock.Origin.TimeOfDay;
        var start = startInWeek - origin - 2 * Repeats.Week;
        while (start + length <= TimeSpan.Zero)
            start += period;
        return new TimeWindow(clock.TimeOf(start), clock.TimeOf(start + length)) { Every = clock.TimeOf(period) };
    }

    private static bool HasUnit(object cell) => cell is string && !Notation.IsNumeral(cell);

    /// <summary>How long after the start of Sunday a moment such as "Fri 22:00" is.</summary>
    public static TimeSpan? InWeek(object? cell) =>
        cell is string text && Weekdays.Leading(text) is var (day, after) ? (int)day * Repeats.Day + TimesOfDay.AfterDate(after) : null;

    private bool IsEvery(TimeSpan period) => every is { } time && sheet.Times.Clock?.DurationOf(time) == period;

    private TimeWindow[] OfDays(DayOfWeek[] days)
    {
        var (start, length) = ClosedRow.HoursOf(sheet, row);
        return days.Length == Weekdays.Count
            ? Windows(Field.Date, [start], length, Repeats.Day)
            : Windows(Field.Date, [.. days.Select(day => (int)day * Repeats.Day + start)], length, Repeats.Week);
    }

    private TimeWindow[] OfEveryDay()
    {
        if (sheet.Times.Clock is not null && !IsEvery(Repeats.Day))
        {
            sheet.Fault(row, Field.From, "is a time of day without a day. Give a date or weekdays in a column Day, or write day in a column Every.");
            return [];
        }
        if (!Moments.IsDate(sheet.Cell(row, Field.From) ?? "") && sheet.Times.Clock?.Origin.TimeOfDay > TimeSpan.Zero)
            sheet.Warn(row, Field.From, "was read as a time of day, not as hours from the start.", "Write it with a colon, or as a date.");
        var (start, length) = ClosedRow.HoursOf(sheet, row);
        return Windows(Field.From, [start], length, Repeats.Day);
    }

    private TimeWindow[] Windows(Field field, TimeSpan[] startsInWeek, TimeSpan length, TimeSpan period)
    {
        if (ClosedRow.ClockFor(sheet, row, field) is not { } clock)
            return [];
        if (every is not null && !IsEvery(Repeats.Week) && !IsEvery(Repeats.Day))
            sheet.Fault(row, Field.Every, "does not fit weekdays, which come every week. Clear it, or give the first date in their place.");
        else if (length >= period)
            sheet.Fault(row, field, "would keep it closed for good. Leave some time open.");
        return Array.ConvertAll(startsInWeek, start => WindowOf(clock, start, length, period));
    }
}
