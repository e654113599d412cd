namespace FpspMm.Problems.Moulding;

/// <summary>How far a schedule has got by the news and its own times, before a newer description of the plant has a say.</summary>
internal sealed class PlanProgress
{
    private readonly Shop _shop;
    private readonly ILookup<string, JobEvent> _lots;
    private readonly ILookup<string, ProductionRun> _endedRuns;
    private readonly HashSet<RunReport> _told;

    /// <exception cref="InvalidInputException">The times or counts of the news cannot be true.</exception>
    public PlanProgress(Schedule schedule, News news, MouldingInstance plant, Faults faults)
    {
        var history = PlantHistory.Of(schedule.Instance) with { Plant = plant };
        _shop = schedule.Instance.Shop;
        Since = history.Now;
        Now = Math.Max(news.Now, Since);

        // Open quantities may show progress on any lot that was to begin by now.
        news = news with { Now = Now, AsPlanned = news.AsPlanned || plant.HasOpenQuantities };
        new NewsChecks(schedule, history, news, faults).CheckForm();
        faults.ThrowIfAny();

        // Whatever else is wrong is found again once the plant's rows have their ids.
        var unheeded = new Faults("");
        Reports = new RunReports(schedule, history, news, unheeded);
        _told = [.. Reports.All.Where(report => report.Lot is not { } lot || !Reports.Unmentioned.Contains(lot))];
        new PlannedTimes(schedule, news, Reports, unheeded).FillIn();
        _lots = Reports.Lots.ToLookup(Reports.JobOf);
        _endedRuns = history.Runs.Where(run => run is { End: not null, IsOfEarlierOrder: false }).ToLookup(run => run.Job);
    }

    /// <summary>When the schedule was made.</summary>
    public double Since { get; }

    public double Now { get; }

    public RunReports Reports { get; }

    /// <summary>Whether the news has a run, which else is only assumed.</summary>
    public bool IsTold(RunReport report) => _told.Contains(report);

    /// <summary>Those that earlier news has ended.</summary>
    public IEnumerable<ProductionRun> EndedRunsOf(string job) => _endedRuns[job];

    public PlannedPace PaceOf(JobEvent lot) => new(_shop, lot);

    /// <summary>What the schedule was to make of a job by now.</summary>
    public double PlannedPiecesOf(string job) => _lots[job].Sum(lot => PaceOf(lot).PiecesBy(Now));

    public OrderState StateOf(string job) =>
        _lots[job].All(lot => Reports.LatestOf(lot)?.State == RunState.Finished) ? OrderState.Finished
        : _endedRuns.Contains(job) || _lots[job].Any(lot => Reports.Of(lot).Count > 0) ? OrderState.Begun
        : OrderState.Waiting;
}
