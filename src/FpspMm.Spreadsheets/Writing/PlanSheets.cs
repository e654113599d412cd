using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

internal static class PlanSheets
{
    /// <summary>The sheets of an exported workbook. Those that are named by the user come last, so that they take none of our names.</summary>
    public static Sheet[] Of(MouldingResult result, Schedule schedule)
    {
        Sheet Titled(Sheet sheet) => sheet with { PrintTitle = $"{sheet.Name}: {result.Instance.Name}" };
        var lists = new ResultSheets(schedule);
        var progress = new ProgressSheets(schedule);
        var workList = lists.WorkList(progress.WorkListColumns());
        return
        [
            Titled(workList),
            Titled(lists.Maintenance(ProgressSheets.SkippedColumn)),
            Titled(lists.Front(result)),
            .. progress.ForTyping(),
            .. progress.DoneIfAny().Select(Titled),
            progress.Ids(),
            StoredPlan.Write(schedule, result.Objectives),
            .. lists.Pools().Select(Titled),
            .. new PressSheets(schedule, workList).All(),
        ];
    }
}
