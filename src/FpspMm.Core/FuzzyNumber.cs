using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>
/// A triangular fuzzy number: a best, a likely and a worst case, in ascending order. Sum and maximum go case by case, and
/// ranking is by expected value, then the likely case, then the spread (Fu et al. 2019, equations 1 to 5).
/// </summary>
/// <remarks>Immutable. The default value is zero. The three cases share one SIMD vector.</remarks>
[JsonConverter(typeof(FuzzyNumberJsonConverter))]
public readonly struct FuzzyNumber : IEquatable<FuzzyNumber>, IComparable<FuzzyNumber>, IFormattable
{
    // Worst, likely, best, unused: the worst case is read most, and the first lane is free to read.
    private readonly Vector256<double> _cases;

    /// <summary>Creates a number from its three cases.</summary>
    /// <exception cref="ArgumentException">The cases are not finite, or not in ascending order.</exception>
    [JsonConstructor]
    public FuzzyNumber(double best, double likely, double worst)
    {
        if (!(best <= likely && likely <= worst && double.IsFinite(best) && double.IsFinite(worst)))
            ThrowUnordered(best, likely, worst);
        _cases = Vector256.Create(worst, likely, best, 0);
    }

    private FuzzyNumber(Vector256<double> cases) => _cases = cases;

    /// <summary>The least value.</summary>
    public double Best => _cases.GetElement(2);

    /// <summary>The most plausible value.</summary>
    public double Likely => _cases.GetElement(1);

    /// <summary>The greatest value.</summary>
    public double Worst => _cases.ToScalar();

    /// <summary>The expected value, (best + 2 × likely + worst) / 4 (equations 3 and 6).</summary>
    public double Expected => (Best + 2 * Likely + Worst) / 4;

    /// <summary>Worst minus best (equation 5).</summary>
    public double Spread => Worst - Best;

    /// <summary>The furthest that a case lies from the likely one: of a makespan, the paper's robustness (equation 7).</summary>
    public double Deviation => Math.Max(Likely - Best, Worst - Likely);

    /// <summary>A crisp number: three equal cases.</summary>
    public static implicit operator FuzzyNumber(double value) => new(value, value, value);

    /// <summary>Lets a tuple such as <c>(9, 10, 12)</c> stand for a fuzzy number.</summary>
    public static implicit operator FuzzyNumber((double Best, double Likely, double Worst) cases) =>
        new(cases.Best, cases.Likely, cases.Worst);

    /// <summary>The sum, case by case (equation 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FuzzyNumber operator +(FuzzyNumber left, FuzzyNumber right) => new(left._cases + right._cases);

    /// <summary>Scales every case.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The factor is negative or NaN.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FuzzyNumber operator *(FuzzyNumber number, double factor)
    {
        if (!(factor >= 0))
            ThrowNegative(factor);
        return new(number._cases * factor);
    }

    /// <inheritdoc cref="op_Multiply(FuzzyNumber, double)"/>
    public static FuzzyNumber operator *(double factor, FuzzyNumber number) => number * factor;

    /// <summary>Whether all three cases are equal.</summary>
    public static bool operator ==(FuzzyNumber left, FuzzyNumber right) => left.Equals(right);

    /// <summary>Whether any case differs.</summary>
    public static bool operator !=(FuzzyNumber left, FuzzyNumber right) => !left.Equals(right);

    /// <summary>Whether the left number ranks lower.</summary>
    public static bool operator <(FuzzyNumber left, FuzzyNumber right) => left.CompareTo(right) < 0;

    /// <summary>Whether the left number ranks higher.</summary>
    public static bool operator >(FuzzyNumber left, FuzzyNumber right) => left.CompareTo(right) > 0;

    /// <summary>Whether the left number ranks lower or the same.</summary>
    public static bool operator <=(FuzzyNumber left, FuzzyNumber right) => left.CompareTo(right) <= 0;

    /// <summary>Whether the left number ranks higher or the same.</summary>
    public static bool operator >=(FuzzyNumber left, FuzzyNumber right) => left.CompareTo(right) >= 0;

    /// <summary>The maximum, case by case (equation 2). It need not equal either argument.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FuzzyNumber Max(FuzzyNumber left, FuzzyNumber right) =>
        // The portable maximum spends instructions on NaN, which no case is. On ARM it becomes two NEON halves.
        new(Avx.IsSupported ? Avx.Max(left._cases, right._cases) : Vector256.Max(left._cases, right._cases));

    /// <summary>The minimum, case by case. It need not equal either argument.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FuzzyNumber Min(FuzzyNumber left, FuzzyNumber right) =>
        new(Avx.IsSupported ? Avx.Min(left._cases, right._cases) : Vector256.Min(left._cases, right._cases));

    /// <summary>Ranks by expected value, then by the likely case, then by spread.</summary>
    public int CompareTo(FuzzyNumber other) => (Expected, Likely, Spread).CompareTo((other.Expected, other.Likely, other.Spread));

    /// <summary>Gives the three cases.</summary>
    public void Deconstruct(out double best, out double likely, out double worst) => (best, likely, worst) = (Best, Likely, Worst);

    /// <inheritdoc/>
    public bool Equals(FuzzyNumber other) => _cases.Equals(other._cases);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is FuzzyNumber other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Best, Likely, Worst);

    /// <summary>The three cases as <c>(9, 10, 12)</c>, to six significant digits or whole units.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>The three cases in a numeric format. Without a provider the invariant culture applies, since commas part the cases.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider)
    {
        string Case(double value) =>
            value.ToString(format ?? (Math.Abs(value) < 1e5 ? "G6" : "F0"), formatProvider ?? CultureInfo.InvariantCulture);
        return $"({Case(Best)}, {Case(Likely)}, {Case(Worst)})";
    }

    [DoesNotReturn]
    private static void ThrowUnordered(double best, double likely, double worst) => throw new ArgumentException(
        $"{UserText.Numbers([best, likely, worst])} is not a fuzzy number. Give finite cases with best <= likely <= worst.");

    [DoesNotReturn]
    private static void ThrowNegative(double factor) =>
        throw new ArgumentOutOfRangeException(nameof(factor), factor, "A fuzzy number can be scaled only by zero or more.");
}
