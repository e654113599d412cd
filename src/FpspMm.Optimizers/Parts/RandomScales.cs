namespace FpspMm.Optimizers;

internal static class RandomScales
{
    /// <summary>A number between two positive bounds, each doubling as likely as the next.</summary>
    public static double LogUniform(this RandomSource random, double least, double most) => least * Math.Pow(most / least, random.NextDouble());
}
