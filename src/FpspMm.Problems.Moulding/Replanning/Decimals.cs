using System.Globalization;

namespace FpspMm.Problems.Moulding;

/// <summary>Takes the noise of sums off the times that go into an instance, so that other programs time it as we do.</summary>
internal static class Decimals
{
    private const double Noise = 1e-14;

    public static double Tidy(double time)
    {
        var brief = Rounded(time);
        return Math.Abs(brief - time) <= Noise * time ? brief : time;
    }

    public static FuzzyNumber Tidy(FuzzyNumber time) => Calendar.Ordered(Tidy(time.Best), Tidy(time.Likely), Tidy(time.Worst));

    /// <summary>Whether a number has few enough digits to be what it is written as.</summary>
    public static bool IsBrief(double number) => Rounded(number) == number;

    private static double Rounded(double number) => double.Parse(number.ToString("G10", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
