using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>A lot as the work list shows it. A running one counts from its real start, though the schedule has only what is left of it.</summary>
/// <remarks>Each further order of a family mould has a row under that of its job, with itself as the <see cref="Job"/>.</remarks>
internal sealed record WorkRow(Operation Lot, Job Job, int Position)
{
    public bool IsRunning { get; private init; }

    /// <summary>The order's pieces in full.</summary>
    public long Batch { get; private init; }

    /// <summary>The pieces from <see cref="Start"/> on.</summary>
    public long Pieces { get; private init; }

    /// <summary>Null for a job without a mould.</summary>
    public double? Shots { get; private init; }

    /// <summary>The good pieces that a family mould makes beyond those; null for any other job.</summary>
    public long? Surplus { get; private init; }

    public bool IsFurther => Job.Id != Lot.Job;

    /// <summary>The latest count of a running lot.</summary>
    public long Made { get; private init; }

    public double Start { get; private init; }

    public string? LotText { get; private init; }

    public string? Progress => !IsRunning ? null : Made == 0 || IsFurther ? PlanWords.Running : FormattableString.Invariant($"{PlanWords.Running}, {Made} made");

    /// <summary>By machine, and in order on each.</summary>
    public static WorkRow[] In(Schedule schedule)
    {
        var plant = schedule.Instance;
        var jobs = plant.Jobs.ToDictionary(job => job.Id);
        var batches = (plant.History?.Plant.Jobs ?? []).SelectMany(Orders.Of).ToDictionary(order => order.Id, order => order.Batch);
        var moulds = plant.Moulds.ToDictionary(mould => mould.Id);
        var lotsOf = schedule.Operations.ToLookup(lot => lot.Job);
        var onMachine = schedule.Operations.ToLookup(lot => lot.Machine);
        var atWork = plant.Running.Select(lot => lot.Machine).ToHashSet();
        WorkRow RowOf(Operation lot, int index)
        {
            var isRunning = index == 0 && atWork.Contains(lot.Machine);
            var run = isRunning ? plant.History?.RunningOn(lot.Machine) : null;
            var pieces = (lot.Pieces ?? jobs[lot.Job].Batch) + (run?.Made ?? 0);
            return new WorkRow(lot, jobs[lot.Job], index + 1)
            {
                IsRunning = isRunning,
                Batch = batches.GetValueOrDefault(lot.Job, jobs[lot.Job].Batch),
                Pieces = pieces,
                Shots = moulds.TryGetValue(lot.Mould, out var mould) ? jobs[lot.Job].ShotsFor(pieces, mould) : null,
                Made = run?.Made ?? 0,
                Start = run?.Start ?? lot.Start.Likely,
                LotText = TextOf(lot.Lot, lotsOf[lot.Job].Count()),
            };
        }
        WorkRow[] rows = [.. plant.Machines.SelectMany(machine => onMachine[machine.Id].Select(RowOf))];
        var ended = (plant.History?.Runs ?? []).Where(run => run.End is not null).ToLookup(run => run.Job);
        var ofFamilies = rows.Where(row => row.Job.Also.Count > 0)
            .GroupBy(row => row.Job.Id)
            .SelectMany(lots => Orders.Of(jobs[lots.Key])
                .SelectMany(order => OfOrder(order, batches.GetValueOrDefault(order.Id, order.Batch), [.. lots], moulds, ended[lots.Key])))
            .ToLookup(row => (row.Lot.Job, row.Lot.Lot));
        return [.. rows.SelectMany(row => ofFamilies[(row.Lot.Job, row.Lot.Lot)].DefaultIfEmpty(row))];
    }

    /// <summary>An empty cell for no mould.</summary>
    public static string? MouldOf(string? id) => id == Job.NoMould ? null : id;

    /// <summary>One order's share of a family mould's lots. The earliest fill it, and what comes after is surplus.</summary>
    private static IEnumerable<WorkRow> OfOrder(Job order, long batch, WorkRow[] lots, Dictionary<string, Mould> moulds, IEnumerable<ProductionRun> ended)
    {
        long Beside(string mouldId, long pieces)
        {
            var mould = moulds.GetValueOrDefault(mouldId, Orders.NoMould);
            return Orders.PiecesFrom(lots[0].Job.ShotsFor(pieces, mould), order, mould);
        }

        // A running lot counts from its real start.
        var wanted = Math.Min(batch, order.Batch + lots.Sum(lot => Beside(lot.Lot.Mould, lot.Made)));

        // An order that is filled keeps one piece in the plan, so that its dates hold.
        if (order.Batch == 1)
            wanted = Math.Clamp(batch - ended.Sum(run => Beside(run.Mould, run.Made)), 0, wanted);
        WorkRow[] inOrder = [.. lots.OrderBy(lot => lot.Lot.End.Likely)];
        foreach (var lot in inOrder)
        {
            var made = Beside(lot.Lot.Mould, lot.Pieces);
            // Rounding may leave the last lot a piece short.
            var own = order.Id == lot.Lot.Job ? lot.Pieces : ReferenceEquals(lot, inOrder[^1]) ? wanted : Math.Min(made, wanted);
            wanted -= own;
            yield return lot with { Job = order, Batch = batch, Pieces = own, Surplus = Math.Max(0, made - own) };
        }
    }

    // A spreadsheet would take 2/3 for a date.
    public static string? TextOf(int lot, int count) => count > 1 ? $"{lot} of {count}" : null;

    /// <summary>A time as a cell: a date if there is a clock.</summary>
    public static object When(MouldingInstance plant, double time) => plant.Clock is { } clock ? Grid.ToSecond(clock.DateOf(time)) : Math.Round(time, 6);
}
