using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>A schedule as the lists that a plant works from. Columns for lots, pools and the like appear only where there are any.</summary>
internal sealed class ResultSheets(Schedule schedule)
{
    private readonly MouldingInstance _plant = schedule.Instance;
    private readonly Dictionary<string, Job> _jobs = schedule.Instance.Jobs.ToDictionary(job => job.Id);
    private readonly Dictionary<string, Operation[]> _lots = schedule.Operations.GroupBy(lot => lot.Job).ToDictionary(job => job.Key, job => job.ToArray());

    private bool HasLots => schedule.Operations.Count > _lots.Count;

    private bool HasDeadlines => _plant.Jobs.SelectMany(Orders.Of).Any(order => order.Deadline is not null);

    /// <param name="typed">Columns to type progress into, for a workbook.</param>
    public Sheet WorkList(SheetColumn<WorkRow>[] typed)
    {
        var after = schedule.Maintenance.ToLookup(each => (each.After, each.Lot), each => Words.Of(each.Kind));
        var ends = Ends();
        var rows = WorkRow.In(schedule);
        string Shown(string id) => typed.Length > 0 ? IdText.Show(id) : id;
        string? Listed(IEnumerable<string> ids) => Grid.Tidy(string.Join(" / ", ids.Select(Shown)));
        string? Passes(WorkRow row, double? time) => ends.TryGetValue((row.Lot.Job, row.Lot.Lot), out var end) ? Lateness(end, time) : null;
        var hasFamilies = Array.Exists(rows, row => row.IsFurther);
        var hasParts = hasFamilies || Array.Exists(rows, row => row.Pieces != row.Batch);
        var list = Sheet.Of(PlanWords.WorkList, rows,
        [
            new("Machine", row => Shown(row.Lot.Machine)) { Guide = ProgressSheets.MachineGuide },
            new("Position", row => row.Position),
            new("Job", row => Shown(row.Job.Id)),
            new("Lot", row => row.LotText, HasLots),
            new(PlanWords.MadeWith, row => row.IsFurther ? Shown(row.Lot.Job) : Listed(row.Job.Also.Select(order => order.Id)), hasFamilies),
            new("Mould", row => WorkRow.MouldOf(Shown(row.Lot.Mould))) { Guide = ProgressSheets.MouldGuide },
            new("Batch", row => row.Batch),
            new("Pieces", row => row.Pieces, hasParts),
            new(PlanWords.Surplus, row => row.Surplus, hasFamilies),
            new("Shots", row => row.IsFurther ? null : row.Shots, hasParts),
            new(PlanWords.Follows, row => Listed(row.Job.Follows), _plant.Jobs.Any(job => job.Follows.Count > 0)),
            new("Set-up start", row => HasSetup(row) ? When(row.Lot.SetupStart.Likely) : null),
            new("Set-up end", row => HasSetup(row) ? When(row.Lot.SetupEnd.Likely) : null, _plant.Pools.Count > 0),
            new("Start", row => When(row.Start)),
            new("End", row => When(row.Lot.End.Likely)),
            new("Best end", row => When(row.Lot.End.Best)),
            new("Worst end", row => When(row.Lot.End.Worst)),
            new("Due", row => row.Job.Due is { } due ? When(due) : null),
            new("Late", row => Passes(row, row.Job.Due)),
            new(PlanWords.HardDeadline, row => row.Job.Deadline is { } deadline ? When(deadline) : null, HasDeadlines),
            new(PlanWords.Missed, row => Passes(row, row.Job.Deadline), HasDeadlines),
            new("Then maintain", row => row.IsFurther ? null : Grid.Tidy(string.Join(" and ", after[(row.Lot.Job, row.Lot.Lot)]))),
            new("Progress", row => row.Progress, _plant.Running.Count > 0),
            .. typed,
        ]);
        return DetailColumns.AddToWorkList(list with { SpareRows = 0 }, Array.ConvertAll(rows, row => row.Job));
    }

    /// <param name="typed">Columns to type into, for a workbook.</param>
    public Sheet Maintenance(params SheetColumn<Maintenance>[] typed)
    {
        var list = Sheet.Of(PlanWords.Maintenance, schedule.Maintenance.OrderBy(each => each.Start.Likely),
        [
            new("Kind", each => Words.Of(each.Kind)),
            new("Resource", each => each.Resource),
            new("After job", each => each.After),
            new("After lot", each => LotOf(each.After, each.Lot), HasLots),
            new("Start", each => When(each.Start.Likely)),
            new("Best start", each => When(each.Start.Best)),
            new("Worst start", each => When(each.Start.Worst)),
            new("End", each => When(each.End.Likely)),
            .. typed,
        ]);
        return list with { SpareRows = 0 };
    }

    public Sheet Front(MouldingResult result) => Sheet.Of("Front", result.Front.Select((each, i) => (Schedule: each, Number: i + 1)),
    [
        new("Schedule", row => row.Number),
        .. result.Objectives.Select(ColumnOf),
        .. _plant.Rules.Where(rule => !rule.IsLimit).Select(ColumnOf),
        TimeColumn("overrun", each => each.Overrun) with { IsShown = HasDeadlines },
        .. _plant.Rules.Where(rule => rule.IsLimit).Select(ColumnOf),
        new("End", row => When(row.Schedule.Makespan.Likely)),
        new("Best end", row => When(row.Schedule.Makespan.Best)),
        new("Worst end", row => When(row.Schedule.Makespan.Worst)),
        new("Recommended", row => row.Schedule == result.Recommended ? "yes" : null),
        new("In the lists", row => row.Schedule == schedule ? "yes" : null),
    ]);

    /// <summary>Each pool's work by its likely start, on a sheet that is named as the pool is.</summary>
    public Sheet[] Pools()
    {
        if (_plant.Pools.Count == 0)
            return [];
        var changes = new MouldChanges(schedule);
        var uses = schedule.PoolUses.OrderBy(use => use.Start.Likely).ToLookup(use => use.Pool);
        MouldChange? ChangeOf(PoolUse use) => use is { Work: PoolWork.Setup, Operation: { } lot } ? changes.Before(lot) : null;
        SheetColumn<PoolUse>[] columns =
        [
            new("Pool", use => use.Pool),
            new("Start", use => When(use.Start.Likely)),
            new("End", use => When(use.End.Likely)),
            new("Work", WorkOf),
            new("Machine", use => use.Operation?.Machine ?? Maintained(use, ResourceKind.Machine)),
            new("Job", use => use.Operation?.Job),
            new("Lot", use => LotOf(use.Operation?.Job, use.Operation?.Lot), HasLots),
            new("Mould", use => WorkRow.MouldOf(use.Operation?.Mould) ?? Maintained(use, ResourceKind.Mould)),
            new("Comes off", use => ChangeOf(use)?.Off),
            new("Goes on", use => ChangeOf(use)?.On),
            new("Taken from", use => ChangeOf(use)?.From),
            new("Family", use => use.Operation is { } lot ? _jobs[lot.Job].Family : null, _plant.Changeovers.Count > 0),
            new("Amount", use => use.Amount),
            new("Best start", use => When(use.Start.Best)),
            new("Worst start", use => When(use.Start.Worst)),
        ];
        return [.. _plant.Pools.Select(pool => Sheet.Of(pool.Id, uses[pool.Id], columns))];
    }

    private static bool HasSetup(WorkRow row) => !row.IsFurther && row.Lot.SetupStart != row.Lot.Start;

    private static string? Maintained(PoolUse use, ResourceKind kind) => use.Maintenance?.Kind == kind ? use.Maintenance.Resource : null;

    private static string WorkOf(PoolUse use) => use.Work switch
    {
        PoolWork.Setup => "set-up",
        PoolWork.Production => "production",
        _ => "maintenance",
    };

    private static string? Lateness(FuzzyNumber end, double? due) => (due + 1e-12 * Math.Abs(due ?? 0)) switch
    {
        { } limit when end.Best > limit => "certainly",
        { } limit when end.Likely > limit => "likely",
        { } limit when end.Worst > limit => "at worst",
        _ => null,
    };

    /// <summary>A job ends with its latest lot, case by case. It is called late once, at the lot that likely ends last.</summary>
    private Dictionary<(string Job, int Lot), FuzzyNumber> Ends()
    {
        var ends = new Dictionary<(string, int), FuzzyNumber>();
        foreach (var (job, lots) in _lots)
        {
            var last = lots.OrderBy(lot => (lot.End.Likely, lot.End.Worst)).Last();
            ends[(job, last.Lot)] = new FuzzyNumber(lots.Max(lot => lot.End.Best), last.End.Likely, lots.Max(lot => lot.End.Worst));
        }
        return ends;
    }

    private SheetColumn<(Schedule Schedule, int Number)> ColumnOf(MouldingObjective objective) => objective == MouldingObjective.ExpectedLateJobs
        ? new(Words.Of(objective), row => Math.Round(row.Schedule[objective], 6))
        : TimeColumn(Words.Of(objective), each => each[objective]);

    /// <summary>Empty where a rule lacks its code, and no result has stated its value.</summary>
    private static SheetColumn<(Schedule Schedule, int Number)> ColumnOf(OwnRule rule) =>
        new(IdText.Show(rule.Name) + (rule.IsLimit ? " (limit)" : ""), row => row.Schedule[rule.Name] is var value && double.IsFinite(value) ? value : null);

    private SheetColumn<(Schedule Schedule, int Number)> TimeColumn(string name, Func<Schedule, double> timeOf) => _plant.Clock is { } clock
        ? new($"{name} (h)", row => Math.Round(clock.DurationOf(timeOf(row.Schedule)).TotalHours, 6))
        : new(name, row => Math.Round(timeOf(row.Schedule), 6));

    private object When(double time) => WorkRow.When(_plant, time);

    private string? LotOf(string? job, int? lot) => job is not null && lot is { } number ? WorkRow.TextOf(number, _lots[job].Length) : null;
}
