using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>A lot as the work list shows it. A running one counts from its real start, though the schedule has only what is left of it.</summary>
internal sealed record WorkRow(Operation Lot, Job Job, int Position)
{
    public bool IsRunning { get; private init; }

    /// <summary>The order's pieces in full.</summary>
    public long Batch { get; private init; }

    /// <summary>The pieces from <see cref="Start"/> on.</summary>
    public long Pieces => (Lot.Pieces ?? Job.Batch) + Made;

    /// <summary>The latest count of a running lot.</summary>
    public long Made { get; private init; }

    public double Start { get; private init; }

    public string? LotText { get; private init; }

    public string? Progress => !IsRunning ? null : Made == 0 ? PlanWords.Running : FormattableString.Invariant($"{PlanWords.Running}, {Made} made");

    /// <summary>By machine, and in order on each.</summary>
    public static WorkRow[] In(Schedule schedule)
    {
        var plant = schedule.Instance;
        var jobs = plant.Jobs.ToDictionary(job => job.Id);
        var batches = (plant.History?.Plant.Jobs ?? []).ToDictionary(job => job.Id, job => job.Batch);
        var lotsOf = schedule.Operations.ToLookup(lot => lot.Job);
        var onMachine = schedule.Operations.ToLookup(lot => lot.Machine);
        var atWork = plant.Running.Select(lot => lot.Machine).ToHashSet();
        WorkRow RowOf(Operation lot, int index)
        {
            var isRunning = index == 0 && atWork.Contains(lot.Machine);
            var run = isRunning ? plant.History?.RunningOn(lot.Machine) : null;
            return new WorkRow(lot, jobs[lot.Job], index + 1)
            {
                IsRunning = isRunning,
                Batch = batches.GetValueOrDefault(lot.Job, jobs[lot.Job].Batch),
                Made = run?.Made ?? 0,
                Start = run?.Start ?? lot.Start.Likely,
                LotText = TextOf(lot.Lot, lotsOf[lot.Job].Count()),
            };
        }
        return [.. plant.Machines.SelectMany(machine => onMachine[machine.Id].Select(RowOf))];
    }

    // A spreadsheet would take 2/3 for a date.
    public static string? TextOf(int lot, int count) => count > 1 ? $"{lot} of {count}" : null;

    /// <summary>A time as a cell: a date if there is a clock.</summary>
    public static object When(MouldingInstance plant, double time) => plant.Clock is { } clock ? Grid.ToSecond(clock.DateOf(time)) : Math.Round(time, 6);
}
