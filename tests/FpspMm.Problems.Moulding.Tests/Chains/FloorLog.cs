namespace FpspMm.Problems.Moulding.Tests;

/// <summary>What has really happened in a plant, as its foreman would note it. It knows nothing of how a replan works.</summary>
internal sealed class FloorLog(MouldingInstance plant)
{
    /// <summary>The plant as its user describes it now, with every order in full.</summary>
    public MouldingInstance Plant { get; set; } = plant;

    public double Now { get; set; }

    /// <summary>The descriptions that held before, each with its end.</summary>
    public List<(double Until, MouldingInstance Plant)> Earlier { get; } = [];

    public List<LoggedRun> Runs { get; } = [];

    public List<Outage> Outages { get; } = [];

    /// <summary>For each resource that was maintained, the runs that it has had since.</summary>
    public Dictionary<string, List<LoggedRun>> SinceMaintenance { get; } = [];

    public IEnumerable<LoggedRun> Running => Runs.Where(run => run.End is null);

    public Job JobOf(string id) => Plant.Jobs.Single(job => job.Id == id);

    public Mould MouldOf(string id) => Plant.Moulds.SingleOrDefault(mould => mould.Id == id);

    /// <summary>The pieces of an order that are made or no longer wanted.</summary>
    public long Settled(string job) => Runs.Where(run => run.Job.Id == job).Sum(run => run.Made + run.WrittenOff);

    public void Add(LoggedRun run)
    {
        Runs.Add(run);
        SinceMaintenance.GetValueOrDefault(run.Machine)?.Add(run);
        SinceMaintenance.GetValueOrDefault(run.Mould)?.Add(run);
    }

    public IReadOnlyDictionary<string, double> RunNeedsOf(Job job, string mould) =>
        job.RunNeeds ?? (MouldOf(mould) is { } known ? known.RunNeeds ?? Plant.RunNeeds : new Dictionary<string, double>());

    public IReadOnlyDictionary<string, double> SetupNeedsOf(Job job, string mould) =>
        job.SetupNeeds ?? (MouldOf(mould) is { } known ? known.SetupNeeds ?? Plant.SetupNeeds : new Dictionary<string, double>());

    public double ShotsFor(long pieces, Job job, string mould) =>
        (double)Math.Ceiling(pieces / ((job.Cavities ?? MouldOf(mould)?.Cavities ?? 1) * (1 - (decimal)(job.Scrap ?? MouldOf(mould)?.Scrap ?? 0))));

    /// <summary>Zero where the plant gives none.</summary>
    public FuzzyNumber UnitTime(Job job, string machine, string mould) =>
        job.UnitTimeOn.TryGetValue(machine, out var own) ? own
        : job.UnitTime ?? (MouldOf(mould) is { } known ? known.UnitTimeOn.GetValueOrDefault(machine, known.UnitTime.Value) : default);

    /// <summary>The time between two moments in which a job could be made, by the hours that held at each.</summary>
    public double OpenTime(Job job, string machine, string mould, double from, double to)
    {
        var open = 0.0;
        foreach (var (until, plant) in Earlier.Append((double.PositiveInfinity, Plant)).Where(era => from < era.Item1 && from < to))
        {
            open += OpenTime(ClosedFor(plant, job, machine, mould), from, Math.Min(to, until));
            from = until;
        }
        return open;
    }

    private static double OpenTime((IEnumerable<TimeWindow> Closed, IEnumerable<TimeWindow> Open)[] hours, double from, double to)
    {
        TimeWindow[] WrittenOut(IEnumerable<TimeWindow> windows) =>
        [
            .. windows.SelectMany(window => Enumerable.Range(0, window.Every is { } every ? (int)(Math.Max(0, to - window.From) / every) + 1 : 1)
                .Select(turn => turn * (window.Every ?? 0))
                .Select(shift => new TimeWindow(window.From + shift, window.To + shift))).Where(window => window.To > from && window.From < to),
        ];
        var lists = Array.ConvertAll(hours, each => (Closed: WrittenOut(each.Closed), Open: WrittenOut(each.Open)));
        var edges = lists.SelectMany(each => each.Closed.Concat(each.Open)).SelectMany(window => new[] { window.From, window.To });
        double[] moments = [from, .. edges.Where(edge => edge > from && edge < to).Order(), to];
        static bool Covers(TimeWindow[] windows, double time) => Array.Exists(windows, window => window.From <= time && time < window.To);
        bool IsOpen(double time) => !Array.Exists(lists, each => Covers(each.Closed, time) && !Covers(each.Open, time));
        return moments.Zip(moments.Skip(1)).Where(span => IsOpen((span.First + span.Second) / 2)).Sum(span => span.Second - span.First);
    }

    private (IEnumerable<TimeWindow>, IEnumerable<TimeWindow>)[] ClosedFor(MouldingInstance plant, Job job, string machineId, string mould)
    {
        var machine = plant.Machines.Single(each => each.Id == machineId);
        var needs = RunNeedsOf(job, mould);
        return
        [
            (plant.Closed, plant.Open.Concat(machine.Open)),
            (machine.Closed, machine.Open),
            (MouldOf(mould)?.Closed ?? [], []),
            (Outages.Where(each => each.Resource == machineId || each.Resource == mould).Select(each => new TimeWindow(each.From.Value, each.Until)), []),
            .. plant.Pools.Where(pool => needs.GetValueOrDefault(pool.Id) > 0).Select(pool => (pool.Closed, pool.Open)),
        ];
    }
}

/// <summary>A stretch of production in a <see cref="FloorLog"/>.</summary>
internal sealed class LoggedRun(Job job, string machine, string mould)
{
    public Job Job => job;

    public string Machine => machine;

    public string Mould => mould;

    public double Start { get; set; }

    public double? End { get; set; }

    public long Made { get; set; }

    public long WrittenOff { get; set; }

    public double? CountedAt { get; set; }

    /// <summary>Whether the news has said when it ends.</summary>
    public bool HasGivenEnd { get; set; }
}
