using FpspMm.Problems.Moulding;
using static FpspMm.Spreadsheets.PlanWords;

namespace FpspMm.Spreadsheets;

/// <summary>The sheets and columns of an exported workbook that are there to be typed into, and the list of what is done.</summary>
/// <param name="schedule">What the lists show.</param>
/// <param name="changePrice">The price of a change that it was asked to be made with, if any.</param>
internal sealed class ProgressSheets(Schedule schedule, double? changePrice)
{
    private const string Lists = "Lists";

    private static readonly DropDown s_machines = new DropDown.OfColumn(Lists, "Machine");
    private static readonly DropDown s_moulds = new DropDown.OfColumn(Lists, "Mould");

    private readonly MouldingInstance _plant = schedule.Instance;

    public static Guide MachineGuide { get; } = new()
    {
        DropDown = s_machines,
        Help = "Type another to move the job there, or the rest of a stopped one. For a running or done job, it says where it really ran.",
    };

    public static Guide MouldGuide { get; } = new() { DropDown = s_moulds, Help = "Type another of the job's moulds, or the one that really made it." };

    public static SheetColumn<Problems.Moulding.Maintenance> SkippedColumn { get; } = new(Skipped, _ => null)
    {
        Guide = new() { Entry = Entry.Text, DropDown = new DropDown.OfWords(Yes), Help = "Yes if it was due and was not begun. Else it counts as done in its turn." },
    };

    private Entry Moment => _plant.Clock is null ? Entry.Number : Entry.DateAndTime;

    public static IEnumerable<Outage> OpenOutages(MouldingInstance plant) => plant.History is { } past ? past.Down.Where(each => each.Until > past.Now) : [];

    public SheetColumn<WorkRow>[] WorkListColumns() =>
    [
        Typed<WorkRow>(Status, Entry.Text, $"Only for exceptions: other rows count as planned. {Stopped} takes the job off its press, and plans the rest anew.",
            new DropDown.OfWords(Done, Running, Stopped, NotBegun, Cancelled)),
        Typed<WorkRow>(Made, Entry.Count, "The good pieces made from this row's start until now. The rest is planned from now on."),
        Typed<WorkRow>(ActualStart, Moment, "When production really started, if not as planned."),
        Typed<WorkRow>(ActualEnd, Moment, "When it really ended; or for a running job, when it is now expected to."),
        Typed<WorkRow>(Locked, Entry.Text, $"{Yes} keeps its press, mould and start; {PressOnly} keeps its press. Clear the cell to free it.",
            new DropDown.OfWords(Yes, PressOnly), row => row.IsFurther || schedule.PinOf(row.Lot) is not { } pin ? null : pin.Start is null ? PressOnly : Yes),
    ];

    /// <summary>Those that follow the work list.</summary>
    public Sheet[] ForTyping() => [Settings(), Outages(), Orders()];

    public Sheet[] DoneIfAny() => _plant.History?.Runs.Where(run => run.End is not null).OrderBy(run => run.End).ToArray() is [_, ..] runs
        ?
        [
            Sheet.Of(DoneSheet, DoneRow.Of(runs, _plant.History.Plant),
            [
                new("Machine", row => row.Run.Machine),
                new("Job", row => row.Order),
                new("Mould", row => WorkRow.MouldOf(row.Run.Mould)),
                new("Made", row => row.Made),
                new("Start", row => When(row.Run.Start)),
                new("End", row => When(row.Run.End)),
            ]),
        ]
        : [];

    /// <summary>What the drop-downs offer.</summary>
    public Sheet Ids() => Sheet.Of(Lists, Enumerable.Range(0, Math.Max(_plant.Machines.Count, _plant.Moulds.Count)),
    [
        new("Machine", i => _plant.Machines.ElementAtOrDefault(i)?.Id),
        new("Mould", i => _plant.Moulds.ElementAtOrDefault(i)?.Id),
    ]) with
    { IsHidden = true };

    private static SheetColumn<T> Typed<T>(string header, Entry entry, string help, DropDown? choices = null, Func<T, object?>? cellOf = null) =>
        new(header, cellOf ?? (_ => null)) { Guide = new Guide { Entry = entry, Help = help, DropDown = choices } };

    private object? When(double? time) => time is { } given ? WorkRow.When(_plant, given) : null;

    private Sheet Settings()
    {
        (string Key, object? Value, Guide Guide)[] rows =
        [
            (Now, null, new() { Entry = Moment, Help = "The present time. Fill it in, save, and run fpspmm replan on this workbook." }),
            (UnmarkedRows, AsPlanned, new()
            {
                Entry = Entry.Text,
                DropDown = new DropDown.OfWords(AsPlanned, NotBegun),
                Help = "What has become of the rows of the work list in which nothing is typed.",
            }),
            (FrozenUntil, null, new() { Entry = Moment, Help = "Until then nothing moves, and nothing new begins. Leave it empty to let everything move." }),
            (PlanWords.DueTime, DueTime.EndOfDay, new() { Entry = Entry.Text, Help = "When a new order is due whose date has no time: end of day, or such as 14:00." }),
            (ChangePrice, PriceCell(), new()
            {
                Entry = Entry.Number,
                Help = $"The lateness that moving one job must save{(_plant.Clock is null ? "" : ", in hours or such as 30 min")}. Empty suits the plant's jobs; 0 moves whatever helps.",
            }),
            (MostChanges, null, new() { Entry = Entry.Count, Help = "The most jobs that may get another press, mould or place in the line. Empty is no limit." }),
        ];
        var shown = Array.FindAll(rows, row => row.Key != PlanWords.DueTime || _plant.Clock is not null);
        return new Sheet(ReplanSheet, ["Setting", "Value"], [.. shown.Select(row => (object?[])[row.Key, row.Value])])
        {
            RowGuides = [.. shown.Select(row => row.Guide)],
        };
    }

    private object? PriceCell() => (changePrice, _plant.Clock) is ({ } price, { } clock) ? $"{UserText.Number(clock.DurationOf(price).TotalHours)} h" : changePrice;

    private Sheet Outages() => Sheet.Of(Breakdowns, OpenOutages(_plant),
    [
        Typed<Outage>("Machine", Entry.Text, "The press that is down.", s_machines, each => each.Kind == ResourceKind.Machine ? each.Resource : null),
        Typed<Outage>("Mould", Entry.Text, "Or the mould that is.", s_moulds, each => each.Kind == ResourceKind.Mould ? each.Resource : null),
        Typed<Outage>("From", Moment, "When it went or goes down. Empty means now.", cellOf: each => When(each.From)),
        Typed<Outage>("Until", Moment, "When it is back. Its job waits until then, unless you mark that stopped in the work list.", cellOf: each => When(each.Until)),
    ]);

    private Sheet Orders()
    {
        // Programs may fill these in by their places.
        Field[] first = [Field.Job, Field.Mould, Field.Batch, Field.Due, Field.Weight, Field.Family, Field.Machine, Field.Release];
        var offered = JobColumns.All.Where(column => column.IsOffered(_plant)).ToDictionary(column => column.Field);
        var details = DetailColumns.NamesOf([.. (_plant.History?.Plant ?? _plant).Jobs.SelectMany(Spreadsheets.Orders.Of)]);
        string HeaderOf(Predicate<string> isMeant, string usual) => DetailHeaders.Write(Array.Find(details, isMeant) ?? usual, own: []);
        return Sheet.Of(NewOrders, Array.Empty<Job>(),
        [
            .. first.Select(field => ForOrders(offered[field])),
            Typed<Job>(HeaderOf(DetailHeaders.IsItem, "Item"), Entry.Text, "Shown in the work list, as is any column that you add."),
            Typed<Job>(HeaderOf(DetailHeaders.IsCustomer, "Customer"), Entry.Text, "Shown in the work list."),
            .. offered.Keys.Except(first).Select(field => ForOrders(offered[field])),
        ]);
    }

    private SheetColumn<Job> ForOrders(JobColumn column)
    {
        var entry = column.Entry == Entry.DateAndTime ? Moment : column.Entry;
        return column.Field switch
        {
            Field.Mould => Typed<Job>("Mould", entry, column.Help, s_moulds with { IsOpen = true }),
            Field.Machine => Typed<Job>("Machines", entry, column.Help, s_machines with { IsOpen = true }),
            Field.UnitTime when _plant.Clock is not null => Typed<Job>("Cycle time (s)", entry, column.Help),
            Field.Lag when _plant.Clock is not null => Typed<Job>("Lag (h)", entry, column.Help),
            _ => Typed<Job>(Headers.Of(column.Field), entry, column.Help),
        };
    }
}
