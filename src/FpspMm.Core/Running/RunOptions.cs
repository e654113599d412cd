using System.Text.Json.Serialization;
using Microsoft.Extensions.Logging;

namespace FpspMm;

/// <summary>How to run, whatever the problem and optimizer. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<RunOptions>))]
public record RunOptions
{
    /// <summary>The seed of all randomness. The default is 1, so that runs repeat unless asked to differ.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>
    /// The most threads that evaluate at once. The default is all cores if the problem <see cref="IProblem{TSolution}.IsThreadSafe"/>,
    /// else one. Setting it vouches for the problem, unless that is a lambda's on which <c>IsThreadSafe = false</c> was set: such a one
    /// stays on one thread. Batches too cheap to gain from threads stay on the calling thread.
    /// </summary>
    public int? Threads { get; init => field = value is { } threads ? Guard.AtLeast(threads, 1) : null; }

    /// <summary>
    /// The most solutions in the result; a larger front is thinned, keeping its ends and its hypervolume. The default, null, is as
    /// many as the optimizer itself holds, such as its population.
    /// </summary>
    public int? FrontSize { get; init => field = value is { } size ? Guard.AtLeast(size, 1) : null; }

    /// <summary>
    /// Whether the result is the optimizer's own last front, as published comparisons take it. With the default, false, it is the best of
    /// all that the run evaluated.
    /// </summary>
    public bool ReturnsOwnFront { get; init; }

    /// <summary>
    /// Whether a solution that is proposed again gets its earlier scores, at no cost to the budget. Set it for a dear problem without
    /// noise. The run then remembers every solution. The default, null, does so only for an optimizer that asks for it.
    /// </summary>
    public bool? ReusesScores { get; init; }

    /// <summary>
    /// Whether the search may overlook small violations at first, and ever smaller ones until none (the epsilon method). The result is
    /// always judged strictly. The default, null, does so once an evaluation in this process calls <see cref="Scorecard.RequireEqual"/>.
    /// It is never done for a problem that has walkers.
    /// </summary>
    public bool? TightensConstraints { get; init; }

    /// <summary>What to do when an evaluation throws or is not finite.</summary>
    public FailurePolicy OnFailure { get; init; }

    /// <summary>Whether the result has a <see cref="RunResult.History"/>. The default is false.</summary>
    public bool KeepHistory { get; init; }

    /// <summary>A file to save the run in, and to resume it from.</summary>
    public Checkpoint? Checkpoint { get; init; }

    /// <summary>Told of the run's state up to ten times a second, between iterations, and once at the end.</summary>
    public IProgress<RunProgress>? Progress { get; init; }

    /// <summary>Gets the start and end at information level, progress at debug level, and the first failed evaluation as a warning.</summary>
    public ILogger? Logger { get; init; }
}
