using FpspMm.Problems.Moulding;
using static FpspMm.Spreadsheets.PlanWords;
using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>Tells an exported workbook's sheets apart, and reads what was typed into them as news.</summary>
internal sealed class TypedPlan
{
    private static readonly Dictionary<string, string> s_unmarked = TypedCells.Meanings((AsPlanned, "planned"), (NotBegun, "not started"));

    // Makes them known, so that no row of values is taken for the header.
    private static readonly Dictionary<string, string> s_ownHeaders =
        new[] { "Kind", "Resource", "After job", "Position", "Start", "End", Status, Made, Skipped }.ToDictionary(header => header, _ => Headers.Ignore);

    private readonly List<Grid> _grids;
    private readonly SpreadsheetOptions _options;
    private readonly Remarks _remarks;

    /// <exception cref="InvalidInputException">With every fault.</exception>
    public TypedPlan(string path, SpreadsheetOptions options, MouldingResult? expected, Remarks remarks)
    {
        _options = options;
        _remarks = remarks;
        _grids = TableFile.Load(path, options with { Columns = s_ownHeaders });
        var stored = StoredPlan.Read(GridOf(StoredPlan.SheetName), path);
        Schedule = expected is null ? stored : expected.Front.FirstOrDefault(each => each.Operations.SequenceEqual(stored.Operations)) ?? expected.Recommended;
        var plant = Schedule.Instance;
        var settings = Required(ReplanSheet);
        var cells = Required(WorkList);
        remarks.Faults.ThrowIfAny();

        var now = ReadNow(settings);
        var names = new PlantNames(plant);
        var list = new TypedWorkList(cells, Schedule, names, Places, now);
        if (list.Missing.Select(lot => lot.Job).Distinct().ToArray() is [_, ..] missing)
            remarks.Warn($"sheet {Quote(WorkList)}: there is no row for {Remarks.List(missing)}, which stays in the plan. To drop an order, mark it {Cancelled}.");
        var dueTime = Setting(settings, PlanWords.DueTime) is { } dueRow ? settings.Read(dueRow, "Value", DueTime.In) : null;
        NewOrdersDueTime = options.DueTime ?? dueTime;
        News = new News(now)
        {
            AsPlanned = Setting(settings, UnmarkedRows) is not { } row || settings.Word(row, "Value", s_unmarked) != NotBegun,
            Finished = list.Finished,
            Running = list.RunningJobs,
            Stopped = list.StoppedJobs,
            NotBegun = list.NotBegunLots,
            Cancelled = [.. list.CancelledJobs],
            Down = CellsOf(Breakdowns) is { } down ? TypedDowntime.Outages(down, plant, names, Places, now) : [],
            Skipped = CellsOf(PlanWords.Maintenance) is { } maintenance ? TypedDowntime.Skipped(maintenance, Schedule) : [],
            NewJobs = GridOf(NewOrders) is { Rows.Length: > 0 } orders
                ? new TypedOrders(orders, plant, names, options with { DueTime = NewOrdersDueTime }, remarks).Read(Places)
                : [],
        };
        Options = new ReplanOptions
        {
            Pins = list.Pins,
            Unpinned = [.. plant.Jobs.Select(job => job.Id).Except(list.Missing.Select(lot => lot.Job)).Where(_ => cells.Has(Locked))],
            FrozenUntil = ReadFrozenUntil(settings, now),
            ChangePrice = Setting(settings, ChangePrice) is { } price ? settings.Duration(price, "Value") : null,
            MostChanges = Setting(settings, MostChanges) is { } most && settings.Count(most, "Value") is { } count ? (int)Math.Min(count, int.MaxValue) : null,
        };
        CheckSettings(settings);
        CheckDone();
        remarks.Faults.ThrowIfAny();
    }

    public Schedule Schedule { get; }

    public News News { get; }

    public ReplanOptions Options { get; }

    public TimeSpan? NewOrdersDueTime { get; }

    public RowPlaces Places { get; } = new();

    private static GridRow? Setting(TypedCells settings, string key) => Array.Find(settings.Rows, row => Headers.AreAlike(settings.Text(row, "Setting") ?? "", key));

    private Grid? GridOf(string name) => _grids.Find(grid => Headers.AreAlike(grid.Name, name));

    private TypedCells? CellsOf(string name) => GridOf(name) is { } grid ? new TypedCells(grid, Schedule.Instance.Clock, _options, _remarks) : null;

    private TypedCells Required(string name)
    {
        if (GridOf(name) is null)
            _remarks.Faults.Add("", $"it has no sheet {Quote(name)}. Give that sheet its name back, or export the plan again.");
        return new TypedCells(GridOf(name) ?? new Grid(name, [], []), Schedule.Instance.Clock, _options, _remarks);
    }

    private static double? ReadFrozenUntil(TypedCells settings, double now)
    {
        if (Setting(settings, FrozenUntil) is not { } row || settings.Moment(row, "Value") is not { } until)
            return null;
        if (until <= now)
            settings.Warn(row, "Value", "is not after now, so nothing is frozen.", "Give a later date and time, or clear the cell.");
        return Math.Max(0, until);
    }

    private static void CheckSettings(TypedCells settings)
    {
        string[] keys = [Now, UnmarkedRows, FrozenUntil, PlanWords.DueTime, ChangePrice, MostChanges];
        foreach (var row in settings.Rows.Except(keys.Select(key => Setting(settings, key))).OfType<GridRow>().Where(row => settings.Cell(row, "Value") is not null))
            settings.Warn(row, "Value", "is not read.", $"Give each of {Remarks.List(keys)} once.");
    }

    private void CheckDone()
    {
        var made = Schedule.Instance.History?.Runs.Where(run => run.End is not null).Sum(run => run.Made) ?? 0;
        if (CellsOf(DoneSheet) is { } done && done.Has(Made) && done.Rows.Sum(row => done.Cell(row, Made) as double? ?? 0) != made)
            _remarks.Warn($"sheet {Quote(DoneSheet)}: it was changed, and is not read. To have more or fewer pieces planned, change the order in the plant's workbook.");
    }

    private double ReadNow(TypedCells settings)
    {
        var earlier = Schedule.Instance.History?.Now ?? 0;
        if (Setting(settings, Now) is not { } row)
        {
            settings.Fault($"it has no row {Quote(Now)}. Add one with the present time.");
            return earlier;
        }
        var now = settings.Moment(row, "Value");
        if (settings.Cell(row, "Value") is null)
            settings.Fault(row, "Value", "should give the present time, up to which the work list is filled in. Type it in, and save the workbook.");
        else if (now < earlier * (1 - 1e-9))
            settings.Fault(row, "Value", "is before this plan was made. Give the present date and time.");
        else if (now is { } time && time > earlier && Schedule.Instance.Clock?.DateOf(time).TimeOfDay == TimeSpan.Zero)
            settings.Warn(row, "Value", "was read as midnight, as that day starts.", "If it is later, add the time of day.");
        else if (now > 2 * Schedule.Makespan.Worst - earlier)
            settings.Warn(row, "Value", "is long after the end of this plan.", "Check the date.");
        Places.Add("now", settings.Place(row));
        return now ?? earlier;
    }
}
