using System.ComponentModel;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>
/// A file in which a run saves its whole state, now and then and when it stops. If the file exists the run resumes from it, and
/// under a budget of evaluations or iterations ends exactly as an unbroken run would. The budget counts from the first start.
/// </summary>
/// <param name="Path">The file. It is replaced whole, so a crash leaves the last one.</param>
[JsonConverter(typeof(ValueJsonConverter<Checkpoint>))]
[TypeConverter(typeof(CheckpointConverter))]
public sealed record Checkpoint(string Path)
{
    /// <summary>The least time between saves, but for trials that are told by hand, which are saved at once. The default is 30 seconds.</summary>
    public TimeSpan Interval { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>
    /// Whether resuming evaluates the best saved solution in each objective again, outside the budget, and refuses the file if a score has changed.
    /// Turn it off for a noisy problem. The default is true. Runs that are evaluated elsewhere never do it.
    /// </summary>
    public bool VerifiesProblem { get; init; } = true;

    /// <summary>
    /// Whether that check takes every solution of the saved front, and so also finds a change that spares its ends, such as a new
    /// constraint. It costs an evaluation for each. The default is false.
    /// </summary>
    public bool VerifiesWholeFront { get; init; }

    /// <summary>
    /// Told of each save that fails, after which the run goes on and tries again when the next is due. With the default, null, or if
    /// this throws, the run stops with a <see cref="RunFailedException"/> that holds the best so far.
    /// </summary>
    public Action<IOException>? OnFailedSave { get; init; }
}
