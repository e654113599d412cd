namespace FpspMm;

/// <summary>
/// What a run does when an evaluation throws, or gives NaN or an infinity. A discarded candidate ranks behind all others, is
/// counted in <see cref="RunResult.FailedEvaluations"/> and never reaches the front. Stopping throws a
/// <see cref="RunFailedException"/> that holds the result so far.
/// </summary>
public enum FailurePolicy
{
    /// <summary>An exception stops the run; a value that is not finite is discarded. The default.</summary>
    StopOnException,

    /// <summary>Both stop the run.</summary>
    Stop,

    /// <summary>Both are discarded. An exception from a walker still stops the run, since its state is then unknown.</summary>
    Discard,
}
