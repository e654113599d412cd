using System.ComponentModel;

namespace FpspMm;

/// <summary>
/// Lets F# pass an array literal, which it does not turn into a span. They are extensions, so that no other call resolves differently.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ArrayOverloads
{
    /// <inheritdoc cref="Trial{TSolution}.Tell"/>
    public static void Tell<TSolution>(this Trial<TSolution> trial, double[] objectives, double violation = 0) =>
        trial.Tell(objectives.AsSpan(), violation);

    /// <inheritdoc cref="IRealProblem{TSolution}.Decode"/>
    public static TSolution Decode<TSolution>(this IRealProblem<TSolution> problem, double[] position) => problem.Decode(position.AsSpan());

    /// <inheritdoc cref="IRealProblem{TSolution}.EvaluatePosition"/>
    public static void EvaluatePosition<TSolution>(this IRealProblem<TSolution> problem, double[] position, Scorecard card) =>
        problem.EvaluatePosition(position.AsSpan(), card);

    /// <inheritdoc cref="RealSpace.At"/>
    public static Candidate At(this RealSpace space, double[] position) => space.At(position.AsSpan());

    /// <inheritdoc cref="Aim.Cost"/>
    public static double Cost(this Aim aim, double[] costs) => aim.Cost(costs.AsSpan());

    /// <inheritdoc cref="ParetoArchive.WouldAdd"/>
    public static bool WouldAdd(this ParetoArchive archive, double[] costs, double violation) => archive.WouldAdd(costs.AsSpan(), violation);
}
