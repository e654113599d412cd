using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>The schedules that a search found for an instance. Immutable.</summary>
[TypeFormatterSource(typeof(NotebookDisplay))]
[JsonConverter(typeof(MouldingJsonConverter))]
public sealed class MouldingResult : IDisplayed
{
    // A search spends about so many on its starts.
    private const int FewestEvaluations = 10;

    internal MouldingResult(MouldingInstance instance, IReadOnlyList<MouldingObjective> objectives, IReadOnlyList<Schedule> front, int? recommended = null)
    {
        (Instance, Objectives, Front) = (instance, ValueList.Of(objectives), ValueList.Of(front));
        Goals = Moulding.Goals.Of(objectives, instance.Shop);
        var known = Array.FindAll(Goals, goal => goal.Rule is null || !double.IsNaN(front[0].Totals[goal]));
        RecommendedIndex = recommended ?? Recommendation.IndexIn(front.Select(schedule => schedule.Totals), known);
    }

    /// <summary>The instance that was solved.</summary>
    public MouldingInstance Instance { get; }

    /// <summary>What was minimised.</summary>
    public IReadOnlyList<MouldingObjective> Objectives { get; }

    /// <summary>The names of those, and then of the instance's own objectives. A schedule gives the value of each.</summary>
    public IReadOnlyList<string> ObjectiveNames => field ??= ValueList.Of(Goals.Select(goal => goal.Name));

    /// <summary>One or more schedules, of which none is as good as another in every objective.</summary>
    public IReadOnlyList<Schedule> Front { get; }

    /// <summary>
    /// The schedule to use if in doubt. Robustness has no say in it, since padding a schedule lowers that too: with the paper's
    /// objectives it is the one with the least expected makespan.
    /// </summary>
    public Schedule Recommended => Front[RecommendedIndex];

    /// <summary>
    /// The share by which the recommended schedule's expected makespan exceeds <see cref="MouldingInstance.MakespanLowerBound"/>, and
    /// so the most by which it can exceed the optimum. 0 proves it optimal.
    /// </summary>
    public double Gap => Instance.MakespanLowerBound is var bound and > 0 ? Math.Max(0, Math.Round(Recommended.Makespan.Expected / bound - 1, 9)) : 0;

    /// <summary>The optimizer's name; null if a loaded file does not say.</summary>
    public string? Optimizer { get; internal init; }

    /// <summary>The seed; null if a loaded file does not say.</summary>
    public long? Seed { get; internal init; }

    /// <summary>The schedules tried; 0 if a loaded file does not say.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>The search's wall-clock time; zero if a loaded file does not say.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>Why the search stopped; <see cref="StopReason.None"/> if a loaded file does not say.</summary>
    public StopReason StopReason { get; internal init; }

    /// <summary>
    /// Whether the search ended before it had tried one change for each job, so that the recommended schedule is little more than
    /// its start. It is false if that schedule is proven best, or a loaded file does not give its evaluations.
    /// </summary>
    public bool HadNoTimeToSearch => Evaluations > 0 && Evaluations < Math.Max(Instance.Jobs.Count, FewestEvaluations) && StopReason != StopReason.Target
        && !Array.TrueForAll(Goals, goal => goal.Objective is { } objective && Recommended[objective] <= Instance.LowerBoundOf(objective) * (1 + 1e-7));

    /// <summary>The search's <see cref="RunResult.History"/>, if it was kept. Files do not hold it.</summary>
    public IReadOnlyList<RunProgress> History { get; internal init; } = [];

    internal int RecommendedIndex { get; }

    internal Goal[] Goals { get; }

    /// <summary>Reads a result file, and replays each of its schedules against the instance.</summary>
    /// <exception cref="InvalidInputException">With every fault in the file, and every time or objective that is not true.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static MouldingResult Load(string path, MouldingInstance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return ResultReader.Read(InputFile.Read(path, Limits.ResultMegabytes), path, instance);
    }

    /// <summary>Reads a result from JSON text, and replays each of its schedules against the instance.</summary>
    /// <exception cref="InvalidInputException">With every fault in the text, and every time or objective that is not true.</exception>
    public static MouldingResult Parse(string json, MouldingInstance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return ResultReader.Read(JsonText.Encode(json, "The result", Limits.ResultMegabytes), "The result", instance);
    }

    /// <summary>Writes the result as JSON, whole or not at all.</summary>
    /// <exception cref="IOException">The file cannot be written; an earlier one is left as it was.</exception>
    public void Save(string path) => WholeFile.Write(path, stream => ResultWriter.Write(this, stream), Limits.ResultMegabytes);

    /// <summary>The result as JSON text.</summary>
    public string ToJson() => JsonText.Capture(stream => ResultWriter.Write(this, stream));

    /// <summary>The summary and the first 20 schedules, as a notebook shows it.</summary>
    public string ToHtml() => Html.Table(
        ToString(),
        ["schedule", .. ObjectiveNames, "makespan"],
        Front.Select((each, i) => (object[])[i + 1, .. ObjectiveNames.Select(name => (object)each[name]), each.Makespan]),
        most: 20);

    /// <summary>A one-line summary.</summary>
    public override string ToString() => $"{Instance.Name}: {UserText.Count(Front.Count, "schedule")}; recommended: "
        + string.Join(", ", BrokenLimits.Concat(ObjectiveNames.Select(name => FormattableString.Invariant($"{name} {Recommended[name]:0.##}"))))
        + (HadNoTimeToSearch ? "; there was no time to search" : "");

    private IEnumerable<string> BrokenLimits =>
        from goal in Instance.Shop.Rules.Own.Prepend(Moulding.Goals.Overrun)
        where goal.IsLimit && Recommended.Totals[goal] > 0
        select FormattableString.Invariant($"{goal.Name} {Recommended.Totals[goal]:0.##} (should be 0)");
}
