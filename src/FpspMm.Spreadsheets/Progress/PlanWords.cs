namespace FpspMm.Spreadsheets;

/// <summary>The names of what is typed into an exported workbook. Stored workbooks have them, so they never change.</summary>
internal static class PlanWords
{
    public const string WorkList = "Work list", Maintenance = "Maintenance", ReplanSheet = "Replan", Breakdowns = "Breakdowns", NewOrders = "New orders",
        DoneSheet = "Done", ChangesSheet = "Changes";

    public const string Status = "Status", Made = "Made", ActualStart = "Actual start", ActualEnd = "Actual end", Locked = "Lock", Skipped = "Skipped";

    public const string MadeWith = "Made with", Surplus = "Surplus", Follows = "Follows", HardDeadline = "Hard deadline", Missed = "Missed";

    public const string Done = "done", Running = "running", Stopped = "stopped", NotBegun = "not begun", Cancelled = "cancelled";

    public const string Yes = "yes", PressOnly = "press only";

    public const string Now = "Now", UnmarkedRows = "Rows without a status", AsPlanned = "as planned", FrozenUntil = "Frozen until", DueTime = "Due time";

    public const string ChangePrice = "Price of a change", MostChanges = "Most changes";
}
