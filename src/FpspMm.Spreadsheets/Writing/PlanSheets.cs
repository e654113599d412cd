using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

internal static class PlanSheets
{
    /// <summary>The sheets of an exported workbook. Those that are named by the user come last, so that they take none of our names.</summary>
    public static Sheet[] Of(MouldingResult result, Schedule schedule, Replan? replan)
    {
        Sheet Titled(Sheet sheet) => sheet with { PrintTitle = $"{sheet.Name}: {TitleOf(schedule.Instance)}" };
        var lists = new ResultSheets(schedule);
        var progress = new ProgressSheets(schedule, replan?.Options.ChangePrice);
        var workList = lists.WorkList(progress.WorkListColumns());
        return
        [
            Titled(workList),
            .. replan is null ? [] : (Sheet[])[Titled(new ChangeSheet(replan).Write())],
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

    /// <summary>With the time of the news, so that one day's pages can be told from the next's.</summary>
    public static string TitleOf(MouldingInstance plant) => plant is { Clock: { } clock, History.Now: > 0 and var now }
        ? FormattableString.Invariant($"{plant.Name}, as of {clock.DateOf(now):yyyy-MM-dd HH:mm}")
        : plant.Name;
}
