namespace FpspMm.Spreadsheets;

/// <summary>The time of day at which a due date without one falls.</summary>
/// <param name="stated">From the options or the settings. Without it such a date is due as its day starts.</param>
internal sealed class DueTime(TimeSpan? stated)
{
    public const string EndOfDay = "end of day", StartOfDay = "start of day";

    /// <summary>What to say of the dates that were seen.</summary>
    public string? Note { get; private set; }

    /// <summary>The setting in a cell.</summary>
    public static TimeSpan In(object cell) => Folding.Plain($"{cell}").Replace("the", "", StringComparison.Ordinal) switch
    {
        "endofday" => Repeats.Day,
        "startofday" => TimeSpan.Zero,
        _ => TimesOfDay.Required(cell, $"Write it as 17:00, or write {EndOfDay}."),
    };

    /// <summary>When a job is due, by the date that was read from its cell.</summary>
    public DateTime Of(DateTime date, Cell cell)
    {
        if (date.TimeOfDay != TimeSpan.Zero)
            return date;
        if (DateNotation.HasTypedTime(cell.Value))
        {
            if (stated > TimeSpan.Zero)
                Note = "A due date that is written with the time 00:00 or 24:00 keeps it, whatever the due time is.";
            return date;
        }
        if (stated is { } time)
            return DateTime.MaxValue - date >= time ? date + time : DateTime.MaxValue;
        Note = "A due date without a time means 00:00, as that day starts. For its end, set the due time to 24:00 (--due-time, DueTime).";
        return date;
    }
}
