using System.Text.Json.Serialization;

namespace FpspMm.Studies;

/// <summary>How to run a study. None of this changes which study it is.</summary>
[JsonConverter(typeof(ValueJsonConverter<StudyOptions>))]
public sealed record StudyOptions
{
    /// <summary>
    /// How many runs go at once, each on one thread. The default is all cores if every problem <see cref="IProblem{TSolution}.IsThreadSafe"/>,
    /// else one. Under a time budget, more than the cores would starve the runs.
    /// </summary>
    public int? Threads { get; init => field = value is { } threads ? Guard.AtLeast(threads, 1) : null; }

    /// <summary>Told at the start and as each run ends.</summary>
    public IProgress<StudyProgress>? Progress { get; init; }
}

/// <summary>How far a study has come.</summary>
/// <param name="Finished">The runs that are done, with those found in the folder.</param>
/// <param name="Total">All runs.</param>
/// <param name="Remaining">An estimate of the time left, once a run has ended.</param>
[JsonConverter(typeof(ValueJsonConverter<StudyProgress>))]
public sealed record StudyProgress(int Finished, int Total, TimeSpan? Remaining);
