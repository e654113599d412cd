namespace FpspMm.Problems.Moulding;

/// <summary>Learns again without the latest records, and compares the forecast with them.</summary>
internal static class HoldOut
{
    private const double HeldShare = 1.0 / 3;
    private const int LeastRuns = 3;

    /// <param name="tallies">All the records.</param>
    /// <param name="stints">Their stints, the earliest first.</param>
    /// <param name="nominal">The instance's rates.</param>
    public static HeldOutError? Try(Tally[] tallies, Stint[] stints, NominalRates nominal)
    {
        var telling = Array.FindAll(stints, stint => stint.IsTelling);
        var count = (int)Math.Round(telling.Length * HeldShare);
        if (count < LeastRuns)
            return null;
        var cut = telling[^count].Start;
        var earlier = Array.FindAll(tallies, tally => tally.Place.Order < cut);
        var known = PressLog.StintsOf(earlier, nominal);
        if (known.Length < LeastRuns)
            return null;

        var fit = new RateFit(known, earlier, nominal);
        (double Real, FuzzyNumber Forecast)[] trials =
        [
            .. from stint in telling
               where stint.Start >= cut
               select (Math.Exp(stint.LogFactor), fit.FactorOf(stint.Mould, stint.NominalHours)),
        ];
        return new HeldOutError
        {
            Runs = trials.Length,
            NominalError = trials.Average(trial => Math.Abs(1 / trial.Real - 1)),
            LearntError = trials.Average(trial => Math.Abs(trial.Forecast.Likely / trial.Real - 1)),
            WithinSpread = trials.Average(trial => trial.Real >= trial.Forecast.Best && trial.Real <= trial.Forecast.Worst ? 1.0 : 0),
        };
    }
}
