using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>A number for each rule, by its <see cref="Goal.Slot"/>.</summary>
[InlineArray(Length)]
internal struct RuleValues
{
    public const int Length = Limits.Rules + BuiltInRules;

    // Room for the rows of the table of goals that have a rule, with those that tie a search to an old plan.
    private const int BuiltInRules = 8;

    // Sums that were made in different orders agree in all but so many of their last bits.
    private const int NoisyBits = 18;

    private double _first;

    /// <summary>A rule's scale is unknown, so a search tells its values apart by their leading digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double WithoutNoise(double value) =>
        BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(value) + (1L << (NoisyBits - 1))) >> NoisyBits << NoisyBits);
}
