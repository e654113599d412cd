using System.Text.Json.Serialization;

namespace FpspMm.Studies;

/// <summary>One finished run of a study.</summary>
/// <param name="Problem">The problem's name.</param>
/// <param name="Optimizer">The optimizer's name.</param>
/// <param name="Seed">The seed.</param>
/// <param name="Evaluations">The evaluations made.</param>
/// <param name="Elapsed">The run's wall-clock time.</param>
/// <param name="Points">The objective values of its front; none if it found nothing feasible.</param>
[JsonConverter(typeof(ValueJsonConverter<StudyRun>))]
public sealed record StudyRun(string Problem, string Optimizer, long Seed, long Evaluations, TimeSpan Elapsed, IReadOnlyList<IReadOnlyList<double>> Points)
{
    /// <summary>The evaluations that were discarded: see <see cref="FailurePolicy"/>.</summary>
    public long FailedEvaluations { get; init; }
}
