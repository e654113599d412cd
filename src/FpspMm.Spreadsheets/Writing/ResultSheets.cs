using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>A schedule as the lists that a plant works from. Columns for lots and pools appear only where there are any.</summary>
internal sealed class ResultSheets(Schedule schedule)
{
    private readonly MouldingInstance _plant = schedule.Instance;
    private readonly Dictionary<string, Job> _jobs = schedule.Instance.Jobs.ToDictionary(job => job.Id);
    private readonly Dictionary<string, Mould> _moulds = schedule.Instance.Moulds.ToDictionary(mould => mould.Id);
    private readonly Dictionary<string, Operation[]> _lots = schedule.Operations.GroupBy(lot => lot.Job).ToDictionary(job => job.Key, job => job.ToArray());

    private bool HasLots => schedule.Operations.Count > _lots.Count;

    /// <param name="typed">Columns to type progress into, for a workbook.</param>
    public Sheet WorkList(SheetColumn<WorkRow>[] typed)
    {
        var after = schedule.Maintenance.ToLookup(each => (each.After, each.Lot), each => Words.Of(each.Kind));
        var lateness = Lateness();
        var rows = WorkRow.In(schedule);
        string Shown(string id) => typed.Length > 0 ? IdText.Show(id) : id;
        var hasParts = Array.Exists(rows, row => row.Pieces != row.Batch);
        var list = Sheet.Of(PlanWords.WorkList, rows,
        [
            new("Machine", row => Shown(row.Lot.Machine)) { Guide = ProgressSheets.MachineGuide },
            new("Position", row => row.Position),
            new("Job", row => Shown(row.Lot.Job)),
            new("Lot", row => row.LotText, HasLots),
            new("Mould", row => Shown(row.Lot.Mould)) { Guide = ProgressSheets.MouldGuide },
            new("Batch", row => row.Batch),
            new("Pieces", row => row.Pieces, hasParts),
            new("Shots", row => row.Job.ShotsFor(row.Pieces, _moulds[row.Lot.Mould]), hasParts),
            new("Set-up start", row => HasSetup(row.Lot) ? When(row.Lot.SetupStart.Likely) : null),
            new("Set-up end", row => HasSetup(row.Lot) ? When(row.Lot.SetupEnd.Likely) : null, _plant.Pools.Count > 0),
            new("Start", row => When(row.Start)),
            new("End", row => When(row.Lot.End.Likely)),
            new("Best end", row => When(row.Lot.End.Best)),
            new("Worst end", row => When(row.Lot.End.Worst)),
            new("Due", row => row.Job.Due is { } due ? When(due) : null),
            new("Late", row => lateness.GetValueOrDefault((row.Lot.Job, row.Lot.Lot))),
            new("Then maintain", row => after.Contains((row.Lot.Job, row.Lot.Lot)) ? string.Join(" and ", after[(row.Lot.Job, row.Lot.Lot)]) : null),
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
            new("Mould", use => use.Operation?.Mould ?? Maintained(use, ResourceKind.Mould)),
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

    private static bool HasSetup(Operation lot) => lot.SetupStart != lot.Start;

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
    private Dictionary<(string Job, int Lot), string?> Lateness()
    {
        var lateness = new Dictionary<(string, int), string?>();
        foreach (var (job, lots) in _lots)
        {
            var last = lots.OrderBy(lot => (lot.End.Likely, lot.End.Worst)).Last();
            var end = new FuzzyNumber(lots.Max(lot => lot.End.Best), last.End.Likely, lots.Max(lot => lot.End.Worst));
            lateness[(job, last.Lot)] = Lateness(end, _jobs[job].Due);
        }
        return lateness;
    }

    private SheetColumn<(Schedule Schedule, int Number)> ColumnOf(MouldingObjective objective) =>
        _plant.Clock is { } clock && objective != MouldingObjective.ExpectedLateJobs
            ? new($"{Words.Of(objective)} (h)", row => Math.Round(clock.DurationOf(row.Schedule[objective]).TotalHours, 6))
            : new(Words.Of(objective), row => Math.Round(row.Schedule[objective], 6));

    private object When(double time) => WorkRow.When(_plant, time);

    private string? LotOf(string? job, int? lot) => job is not null && lot is { } number ? WorkRow.TextOf(number, _lots[job].Length) : null;
}
