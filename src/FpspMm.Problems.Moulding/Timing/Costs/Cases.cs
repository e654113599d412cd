using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FpspMm.Problems.Moulding;

/// <summary>A fuzzy number's three cases as a plain vector, since a forecast needs differences, whose cases are in no order.</summary>
internal static class Cases
{
    // Found by trial, so that nothing rests on which lane holds which case.
    private static readonly Vector256<double> s_weights = (Of((0, 1, 1)) - Of((0, 0, 1)) + Of(1)) / 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Of(FuzzyNumber number) => Unsafe.BitCast<FuzzyNumber, Vector256<double>>(number);

    /// <summary>The cases may be out of order, so it is good only for reading them one by one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FuzzyNumber ToNumber(Vector256<double> cases) => Unsafe.BitCast<Vector256<double>, FuzzyNumber>(cases);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Expected(Vector256<double> cases) => Vector256.Sum(cases * s_weights);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Max(Vector256<double> left, Vector256<double> right) =>
        Avx.IsSupported ? Avx.Max(left, right) : Vector256.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Min(Vector256<double> left, Vector256<double> right) =>
        Avx.IsSupported ? Avx.Min(left, right) : Vector256.Min(left, right);
}
