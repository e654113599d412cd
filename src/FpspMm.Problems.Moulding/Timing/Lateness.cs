using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>How a job's end counts against its due date.</summary>
internal static class Lateness
{
    // Decimal times that add up to the due date count as on it.
    private const double Tolerance = 1e-9;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsLate(double end, double due) => end - due > Tolerance * Math.Abs(due);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ExpectedDelay(FuzzyNumber end, double due) =>
        (Math.Max(0, end.Best - due) + 2 * Math.Max(0, end.Likely - due) + Math.Max(0, end.Worst - due)) / 4;

    /// <summary>The expected value of 1 if the job is late, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ExpectedMiss(FuzzyNumber end, double due) =>
        ((IsLate(end.Best, due) ? 1 : 0) + (IsLate(end.Likely, due) ? 2 : 0) + (IsLate(end.Worst, due) ? 1 : 0)) / 4.0;
}
