using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FpspMm.Problems.Moulding;

/// <summary>A fuzzy number's three cases as a plain vector, since a forecast needs differences, whose cases are in no order.</summary>
internal static class Cases
{
    // Found by trial, so that nothing rests on which lane holds which case.
    private static readonly Vector256<double> s_weights = (Of((0, 1, 1)) - Of((0, 0, 1)) + Of(1)) / 4;

    public static (int Best, int Likely, int Worst) Lanes => (LaneOf(1), LaneOf(2), LaneOf(3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double At(in FuzzyNumber number, int lane) => Unsafe.Add(ref Unsafe.As<FuzzyNumber, double>(ref Unsafe.AsRef(in number)), lane);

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

    /// <summary>The larger of two numbers without a branch, where neither is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(double left, double right) =>
        Sse2.IsSupported ? Sse2.MaxScalar(Vector128.CreateScalarUnsafe(left), Vector128.CreateScalarUnsafe(right)).ToScalar() : Math.Max(left, right);

    private static int LaneOf(int value) => Enumerable.Range(0, Vector256<double>.Count).First(lane => Of((1, 2, 3))[lane] == value);
}
