using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>Tells a table of working times by its content, whether or not it can be read.</summary>
internal static partial class CalendarSigns
{
    /// <summary>Whether, in a sheet named for shifts, From or To holds hours, or weekdays stand beside them or beside any hours.</summary>
    public static bool AreIn(Grid grid, SpreadsheetOptions options)
    {
        var layout = SheetLayout.All[SheetKind.Shifts];
        int IndexOf(Field field) => Array.FindIndex(grid.Header, header => layout.MeaningOf(header, options)?.Field == field);
        int[] ends = [IndexOf(Field.From), IndexOf(Field.To)];
        var days = IndexOf(Field.Date);
        bool FitsColumns(GridRow row) =>
            (IsDays(row[days]) && ends.Any(end => end >= 0))
            || (ends.All(end => end >= 0) && ends.Any(end => IsHours(row[end]) || TimesOfDay.Of(row[end]) is not null || row[end] is double and >= 0 and <= 24));
        return Array.Exists(grid.Rows, FitsColumns) || HasWeekdaysWithHours(grid);
    }

    /// <summary>Whether weekdays stand beside hours, or over them.</summary>
    public static bool HasWeekdaysWithHours(Grid grid)
    {
        var isWeekAcross = grid.Header.Count(IsDays) > 1;
        var rows = grid.Rows.Select(row => row.Filled).Append(grid.Header);
        return rows.Any(cells => cells.Any(IsHours) && (isWeekAcross || cells.Any(IsDays)));
    }

    private static bool IsDays(object? cell) => Weekdays.ListIn(cell) is not null;

    // A bare number in a column of unknown sense is no sign.
    private static bool IsHours(object? cell) => cell is not null && !Notation.IsNumeral(cell)
        && (TimesOfDay.Of(cell) is not null || (cell is string text && (ClockTime().IsMatch(text) || IsWeekdayAndHour(text))));

    private static bool IsWeekdayAndHour(string text) => Weekdays.Leading(text) is (_, [_, ..]) && WeeklyRow.InWeek(text) is not null;

    // Alone or in a range, and be it mistyped; but not as the end of a date.
    [GeneratedRegex("^[0-9]{1,2}[:.h][0-9]{2}(?![.0-9])")]
    private static partial Regex ClockTime();
}
