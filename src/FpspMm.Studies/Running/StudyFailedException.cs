namespace FpspMm.Studies;

/// <summary>A study could not go on. The inner exception is the cause. With a folder, the same call resumes it.</summary>
public sealed class StudyFailedException : Exception
{
    internal StudyFailedException(Exception cause, IReadOnlyList<StudyRun> runs, int total)
        : base($"The study stopped with {runs.Count} of its {total} runs made: {cause.Message}", cause) => Runs = runs;

    /// <summary>The runs that were finished.</summary>
    public IReadOnlyList<StudyRun> Runs { get; }
}
