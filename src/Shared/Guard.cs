using System.Runtime.CompilerServices;

namespace FpspMm;

/// <summary>Range checks that return their value, for <c>init</c> accessors. Unlike .NET's own, they refuse NaN.</summary>
internal static class Guard
{
    public static int AtLeast(int value, int least, [CallerMemberName] string name = "") =>
        value >= least ? value : throw Refusal(name, value, $"at least {least}");

    public static double AtLeast(double value, double least, [CallerMemberName] string name = "") =>
        value >= least && double.IsFinite(value) ? value : throw Refusal(name, value, $"a finite number of at least {least}");

    public static double Probability(double value, [CallerMemberName] string name = "") =>
        value is >= 0 and <= 1 ? value : throw Refusal(name, value, $"between 0 and 1");

    private static ArgumentOutOfRangeException Refusal(string name, double value, FormattableString rule) =>
        new(name, FormattableString.Invariant($"{name} is {value}, but must be {FormattableString.Invariant(rule)}."));
}
