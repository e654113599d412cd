using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>How to solve an instance: the options of any run, and those of scheduling. Immutable.</summary>
/// <remarks>Without a <see cref="RunOptions.FrontSize"/> the front is thinned to 100 schedules; above 1,000 jobs to fewer, down to 10.</remarks>
[JsonConverter(typeof(ValueJsonConverter<SolveOptions>))]
public sealed record SolveOptions : RunOptions
{
    /// <summary>The defaults. Optimizers are compared on this problem, so <see cref="RunOptions.ReturnsOwnFront"/> starts as true.</summary>
    public SolveOptions() => ReturnsOwnFront = true;

    /// <summary>The algorithm. The default, null, is <see cref="Optimizers.Anneal"/>.</summary>
    public IOptimizer? Optimizer { get; init; }

    /// <summary>How the optimizer sees a schedule.</summary>
    public ScheduleEncoding Encoding { get; init; }

    /// <summary>
    /// The hours of lateness that an hour of set-up is worth, where both are objectives. It decides which schedule is recommended,
    /// and where the search works hardest. The default is 1.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative or not finite.</exception>
    public double SetupRate { get; init => field = Guard.AtLeast(value, 0); } = Recommendation.UsualSetupRate;

    /// <summary>Schedules to start from. One of another instance is timed again from its decisions, which must fit this one.</summary>
    public IReadOnlyList<Schedule> WarmStarts { get; init => field = ValueList.Of(value); } = [];
}
