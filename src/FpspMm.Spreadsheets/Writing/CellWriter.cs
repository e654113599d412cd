using ClosedXML.Excel;

namespace FpspMm.Spreadsheets;

/// <summary>Puts a value into a workbook's cell, in a format that shows it whole.</summary>
internal static class CellWriter
{
    public static string FormatOf(Entry entry) => entry switch
    {
        Entry.Text => "@",
        Entry.Count => "0",
        Entry.Percent => "0.0#%",
        Entry.Date => "yyyy-mm-dd",
        Entry.DateAndTime => "yyyy-mm-dd hh:mm",
        // Without the brackets, 24:00 would show as 00:00.
        Entry.TimeOfDay => "[hh]:mm",
        _ => "General",
    };

    /// <summary>In characters.</summary>
    public static int WidthOf(object? value) =>
        value is DateTime { Second: 0 } ? FormatOf(Entry.DateAndTime).Length : IdText.Of(value)?.Length ?? 0;

    public static void Set(IXLCell cell, object? value)
    {
        switch (value)
        {
            case string text:
                // A value is never a formula, and the text format keeps it so when edited. The library swallows one leading apostrophe.
                Set(cell, text.StartsWith('\'') ? $"'{text}" : text, FormatOf(Entry.Text));
                break;
            case DateTime { Year: >= 1901 } date:
                Set(cell, date, FormatOf(Entry.DateAndTime) + (date.Second == 0 ? "" : ":ss"));
                break;
            case DateOnly day:
                Set(cell, day.ToDateTime(default), FormatOf(Entry.Date));
                break;
            case TimeSpan time:
                Set(cell, time, FormatOf(Entry.TimeOfDay));
                break;
            case Percentage share:
                Set(cell, (double)((decimal)share.Percent / 100), FormatOf(Entry.Percent));
                break;
            case DateTime early:
                cell.SetValue(IdText.Of(early));
                break;
            case not null:
                cell.SetValue(Convert.ToDouble(value, null));
                break;
        }
    }

    private static void Set(IXLCell cell, XLCellValue value, string format) => cell.SetValue(value).Style.NumberFormat.Format = format;
}
