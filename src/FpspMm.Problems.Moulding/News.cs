using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>What has happened since a schedule began. All times are the instance's; its <see cref="Clock"/> makes them from dates.</summary>
/// <param name="Now">The present time. Nothing new is planned before it. One before that of earlier news counts as that.</param>
[JsonConverter(typeof(ValueJsonConverter<News>))]
public sealed record News(double Now)
{
    /// <summary>
    /// Stands for a start or an end of a <see cref="FinishedJob"/>, or a start of a <see cref="RunningJob"/>, that is not known. It is
    /// then the one reported before, or else the planned one, as far as that fits the rest of the news.
    /// </summary>
    /// <remarks>Those times cannot be null. This is NaN, so test for it with <see cref="double.IsNaN"/>, not with <c>==</c>.</remarks>
    public const double PlannedTime = double.NaN;

    /// <summary>
    /// Whether every lot that the news does not mention has gone as in the likely case, put off by any exception before it. The default,
    /// false, takes such a lot not to have begun.
    /// </summary>
    public bool AsPlanned { get; init; }

    /// <summary>The jobs that are done, in whatever order.</summary>
    public IReadOnlyList<FinishedJob> Finished { get; init => field = ValueList.Of(value); } = [];

    /// <summary>The jobs under way. Those that were already running when the schedule was made need not be listed again.</summary>
    public IReadOnlyList<RunningJob> Running { get; init => field = ValueList.Of(value); } = [];

    /// <summary>The jobs that were taken off their machines. The rest of each is planned anew, unless it is also running or finished.</summary>
    public IReadOnlyList<StoppedJob> Stopped { get; init => field = ValueList.Of(value); } = [];

    /// <summary>The lots that have not begun, though all else is <see cref="AsPlanned"/>.</summary>
    public IReadOnlyList<LotId> NotBegun { get; init => field = ValueList.Of(value); } = [];

    /// <summary>
    /// The plant as it is described now, with its orders in full and on the same clock. Orders that it adds, changes or no longer lists are
    /// taken up, and so are its moulds, machines and hours, but not its objectives. Its hours, rates and policies count from now, and its ages
    /// and mountings are those of time 0. The default, null, changes nothing.
    /// </summary>
    public MouldingInstance? Plant { get; init; }

    /// <summary>New orders.</summary>
    public IReadOnlyList<Job> NewJobs { get; init => field = ValueList.Of(value); } = [];

    /// <summary>The ids of jobs or further orders that are no longer wanted. What a job also makes, and what follows it, must go with it or be given anew.</summary>
    public IReadOnlyList<string> Cancelled { get; init => field = ValueList.Of(value); } = [];

    /// <summary>Machines and moulds that are down, or will be.</summary>
    public IReadOnlyList<Outage> Down { get; init => field = ValueList.Of(value); } = [];

    /// <summary>Planned maintenance that was not begun. Any other that follows a finished job counts as done, or as under way.</summary>
    public IReadOnlyList<SkippedMaintenance> Skipped { get; init => field = ValueList.Of(value); } = [];

    /// <summary>Reads news from a JSON file. With a clock in the instance, its times may be dates.</summary>
    /// <exception cref="InvalidInputException">With every fault in the file's form.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static News Load(string path, MouldingInstance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return NewsReader.Read(InputFile.Read(path, Limits.InstanceMegabytes), path, instance.Clock);
    }
}

/// <summary>A job that is done.</summary>
/// <param name="Job">Its id.</param>
/// <param name="Start">When its production really started, or <see cref="News.PlannedTime"/>.</param>
/// <param name="End">When it really ended, or <see cref="News.PlannedTime"/>.</param>
[JsonConverter(typeof(ValueJsonConverter<FinishedJob>))]
public sealed record FinishedJob(string Job, double Start, double End)
{
    /// <summary>The good pieces that it made, if it was closed short. The rest is not planned. The default, null, is all of them.</summary>
    public long? Made { get; init; }

    /// <summary>Which of its lots is done, as the schedule numbers them. The default, null, is for a job that it makes in one.</summary>
    public int? Lot { get; init; }

    /// <summary>The id of the machine that ran it. The default, null, is the schedule's.</summary>
    public string? Machine { get; init; }

    /// <summary>The id of the mould that made it. The default, null, is the schedule's.</summary>
    public string? Mould { get; init; }
}

/// <summary>A job under way.</summary>
/// <param name="Job">Its id.</param>
/// <param name="Start">When its production really started; or, during its set-up, when it will. It may be <see cref="News.PlannedTime"/>.</param>
[JsonConverter(typeof(ValueJsonConverter<RunningJob>))]
public sealed record RunningJob(string Job, double Start)
{
    /// <summary>When it is now expected to end. The default, null, works that out from its start or its count, and any outage.</summary>
    public FuzzyNumber? End { get; init; }

    /// <summary>The good pieces that it has made from its start until now. The rest goes on at the planned rate. The default, null, is not known.</summary>
    public long? Made { get; init; }

    /// <summary>Which of its lots is under way, as the schedule numbers them. The default, null, is for a job that it makes in one.</summary>
    public int? Lot { get; init; }

    /// <summary>The id of the machine that runs it. The default, null, is the schedule's.</summary>
    public string? Machine { get; init; }

    /// <summary>The id of the mould that makes it. The default, null, is the schedule's.</summary>
    public string? Mould { get; init; }
}

/// <summary>A job that was taken off its machine before it was finished. Its mould stays mounted until it is needed elsewhere.</summary>
/// <param name="Job">Its id.</param>
/// <param name="Start">When its production really started. Null takes the start reported before, or else the planned one.</param>
/// <param name="Made">The good pieces that it made from then on.</param>
[JsonConverter(typeof(ValueJsonConverter<StoppedJob>))]
public sealed record StoppedJob(string Job, double? Start, long Made)
{
    /// <summary>When it was stopped. The default, null, is when it would have made those pieces, and no later than now.</summary>
    public double? End { get; init; }

    /// <summary>Which of its lots was stopped, as the schedule numbers them. The default, null, is for a job that it makes in one.</summary>
    public int? Lot { get; init; }

    /// <summary>The id of the machine that ran it. The default, null, is the schedule's.</summary>
    public string? Machine { get; init; }

    /// <summary>The id of the mould that made it. The default, null, is the schedule's.</summary>
    public string? Mould { get; init; }
}

/// <summary>
/// A time in which a machine or mould cannot work. A job under way on it pauses. One with the same start as an earlier one corrects its end.
/// </summary>
/// <param name="Kind">Whether it is a machine or a mould.</param>
/// <param name="Resource">Its id.</param>
/// <param name="Until">When it is back. If nobody knows, give a time beyond the plan.</param>
[JsonConverter(typeof(ValueJsonConverter<Outage>))]
public sealed record Outage(ResourceKind Kind, string Resource, double Until)
{
    /// <summary>When it went or goes down. The default, null, is now.</summary>
    public double? From { get; init; }
}

/// <summary>A maintenance of the schedule that was not begun.</summary>
/// <param name="Kind">Whether it was of a machine or a mould.</param>
/// <param name="Resource">Its id.</param>
/// <param name="After">The job that it was to follow, or null if it was to come first.</param>
[JsonConverter(typeof(ValueJsonConverter<SkippedMaintenance>))]
public sealed record SkippedMaintenance(ResourceKind Kind, string Resource, string? After)
{
    /// <summary>Which lot of that job it was to follow. The default is the first.</summary>
    public int Lot { get; init; } = 1;

    internal static SkippedMaintenance Naming(Maintenance planned) => new(planned.Kind, planned.Resource, planned.After) { Lot = planned.Lot };

    internal static SkippedMaintenance Naming(Overhaul due) => new(due.Kind, due.Resource, due.After) { Lot = due.Lot };
}
