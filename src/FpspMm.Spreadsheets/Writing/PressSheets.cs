using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>For each machine that has work, its rows of the work list on a page to hang up, with the columns that are needed there.</summary>
internal sealed class PressSheets(Schedule schedule, Sheet workList)
{
    // Further details would make the print too small.
    private const int MostDetails = 3;
    private const int WidthForDetails = 50;

    private readonly Dictionary<string, Job> _jobs =
        schedule.Instance.Jobs.SelectMany(Orders.Of).DistinctBy(job => IdText.Show(job.Id)).ToDictionary(job => IdText.Show(job.Id));

    public IEnumerable<Sheet> All()
    {
        var details = DetailsThatFit();
        return workList.Rows.GroupBy(row => TextOf(row, "Machine")).Select(rows => PageOf(rows.Key, [.. rows], details));
    }

    public static object? ToMinute(object? cell) => cell is DateTime date ? date.AddTicks(-(date.Ticks % TimeSpan.TicksPerMinute)) : cell;

    // The next day's 00:00 would read as a day later.
    private static object? AsDeadline(object? cell) =>
        cell is DateTime { TimeOfDay.Ticks: 0, Year: > 1 } midnight ? FormattableString.Invariant($"{midnight.AddDays(-1):yyyy-MM-dd} 24:00") : cell;

    private Sheet PageOf(string machine, object?[][] rows, string[] details)
    {
        SheetColumn<object?[]> Copy(string header) => new(header, row => ToMinute(CellOf(row, header)));
        // Without the other column, one of this name is a detail.
        SheetColumn<object?[]> CopyWith(string header, string other) => Copy(header) with { IsShown = workList.Header.Contains(other) };
        SheetColumn<object?[]>[] columns =
        [
            new("No.", row => CellOf(row, "Position")),
            new("First maintain", row => row == rows[0] ? FirstMaintained(machine, rows) : null),
            Copy("Job"),
            Copy("Lot"),
            Copy(PlanWords.MadeWith),
            Copy("Mould"),
            new("Family", row => JobOf(row).Family),
            new("Pieces", row => CellOf(row, "Pieces") ?? CellOf(row, "Batch")),
            CopyWith(PlanWords.Surplus, PlanWords.MadeWith),
            Copy(PlanWords.Follows),
            Copy("Progress"),
            Copy("Set-up start"),
            Copy("Start"),
            Copy("End"),
            new("Due", row => AsDeadline(ToMinute(CellOf(row, "Due")))),
            Copy("Late"),
            new(PlanWords.HardDeadline, row => AsDeadline(ToMinute(CellOf(row, PlanWords.HardDeadline)))),
            CopyWith(PlanWords.Missed, PlanWords.HardDeadline),
            Copy("Then maintain"),
        ];
        var filled = Array.FindAll(columns, column => Array.Exists(rows, row => column.CellOf(row) is not null));
        var page = Sheet.Of($"Print {machine}", rows, filled) with { PrintTitle = $"{machine}: {PlanSheets.TitleOf(schedule.Instance)}", IsCentred = true };
        return DetailColumns.AddToWorkList(page, Array.ConvertAll(rows, JobOf), details);
    }

    /// <summary>What is maintained before its first job.</summary>
    private string? FirstMaintained(string machine, object?[][] rows)
    {
        var kinds = schedule.Maintenance
            .Where(each => each.After is null && IdText.Show(each.Resource) == (each.Kind == ResourceKind.Machine ? machine : TextOf(rows[0], "Mould")))
            .Select(each => Words.Of(each.Kind));
        return Grid.Tidy(string.Join(" and ", kinds));
    }

    /// <summary>The item and the customer, or if there are none, the first details.</summary>
    private string[] DetailsThatFit()
    {
        Job[] jobs = [.. schedule.Instance.Jobs.SelectMany(Orders.Of)];
        var names = DetailColumns.NamesOf(jobs);
        var chosen = new List<string>();
        var room = WidthForDetails;
        foreach (var name in Array.FindAll(names, DetailHeaders.TellsOrder) is [_, ..] telling ? telling : names)
        {
            var width = Math.Max(name.Length, jobs.Max(job => job.Details.GetValueOrDefault(name)?.Length ?? 0));
            if (chosen.Count == MostDetails || (width > room && chosen.Count > 0))
                continue;
            chosen.Add(name);
            room -= width;
        }
        return [.. chosen];
    }

    private object? CellOf(object?[] row, string header) => row.ElementAtOrDefault(Array.IndexOf(workList.Header, header));

    private string TextOf(object?[] row, string header) => $"{CellOf(row, header)}";

    private Job JobOf(object?[] row) => _jobs[TextOf(row, "Job")];
}
