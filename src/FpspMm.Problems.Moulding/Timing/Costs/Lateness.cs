using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FpspMm.Problems.Moulding;

/// <summary>What an order's end costs against its due date. Every timer, the forecast, simulation and explanation ask here.</summary>
internal static class Lateness
{
    // Decimal times that add up to the due date count as on it.
    private const double Tolerance = 1e-9;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsLate(double end, double due) => end - due > Tolerance * Math.Abs(due);

    public static double Excess(double time, double limit) => IsLate(time, limit) ? time - limit : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ExpectedDelay(FuzzyNumber end, double due) => Cases.Expected(Cases.Max(Cases.Of(end) - Vector256.Create(due), default));

    /// <summary>Adds an order's tardiness, and if asked its chance of being late.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Charge(FuzzyNumber end, double due, double weight, bool countsMisses, ref Charges charges)
    {
        charges.Tardiness += weight * ExpectedDelay(end, due);
        if (countsMisses)
            charges.LateJobs += weight * ExpectedMiss(end, due);
    }

    /// <summary>By how much the delay grows, case by case, if an end moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> MoreDelay(Vector256<double> oldEnd, Vector256<double> end, double due, double weight)
    {
        var date = Vector256.Create(due);
        return (Cases.Max(end, date) - Cases.Max(oldEnd, date)) * weight;
    }

    /// <summary>The same for being late at all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> MoreMisses(Vector256<double> oldEnd, Vector256<double> end, double due, double weight)
    {
        var date = Vector256.Create(due);
        var weights = Vector256.Create(weight);
        return (Vector256.GreaterThan(end, date) & weights) - (Vector256.GreaterThan(oldEnd, date) & weights);
    }

    /// <summary>What a little more time would add to the delay, for each unit, case by case.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Slope(Vector256<double> end, double due, double weight) =>
        Vector256.GreaterThanOrEqual(end, Vector256.Create(due)) & Vector256.Create(weight);

    /// <summary>The expected value of 1 if the job is late, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ExpectedMiss(FuzzyNumber end, double due) =>
        ((IsLate(end.Best, due) ? 1 : 0) + (IsLate(end.Likely, due) ? 2 : 0) + (IsLate(end.Worst, due) ? 1 : 0)) / 4.0;
}
