namespace FpspMm.Problems.Moulding;

/// <summary>
/// A running lot as the remaining problem is to have it. Its job's rate may say when it ends only if it is all that is left of that job.
/// Else it keeps the planned rate, and the time that it has lost is a pause; time that it has gained is an earlier start.
/// </summary>
internal sealed class RemainingLot(LotUnderWay lot, Shop shop, double now)
{
    // A share of the time so far that is clearly more than rounding noise, and too little to see.
    private const double Margin = 1e-10;

    private readonly Tooling _tooling = shop.ToolingOf(lot.Step);
    private readonly Calendar _calendar = Eras.CalendarOf(lot.Run, shop);

    public LotUnderWay Real => lot;

    public Step Step => lot.Step;

    public long Pieces => shop.Lots.PiecesOf(Step);

    public double Shots => _tooling.ShotsOf(Step);

    public Needs RunNeeds => _tooling.RunNeeds.For(Length);

    public Needs SetupNeeds => _tooling.SetupNeeds;

    public double Start { get; private set; } = lot.Period.Start.Likely;

    public FuzzyNumber UnitTime { get; private set; } = shop.ToolingOf(lot.Step).UnitTimeOn(lot.Step.Machine);

    public TimeWindow? Pause { get; private set; }

    public bool IsExempt { get; set; }

    public FuzzyNumber Length => UnitTime * Shots;

    /// <summary>When it ends as it is written down.</summary>
    public FuzzyNumber End => _calendar.Work(Start, Length + (Pause is { } pause ? _calendar.OpenTime(pause.From, pause.To) : 0)).End;

    public bool IsAsPlanned => _calendar.Work(lot.Period.Start, _tooling.DurationOf(Step)).End == lot.Period.End;

    /// <summary>The unit time with which it ends when it is expected to.</summary>
    public FuzzyNumber Pace => Calendar.Ordered(PaceUntil(lot.Period.End.Best), PaceUntil(lot.Period.End.Likely), PaceUntil(lot.Period.End.Worst));

    public void TakePace() => UnitTime = Pace;

    /// <summary>Makes its likely end the expected one at the planned rate; false if it would have to start before 0 for that.</summary>
    public bool KeepRate()
    {
        var lost = Decimals.Tidy(Pace.Likely * Shots) - Length.Likely;
        if (Math.Abs(lost) <= Calendar.Tolerance * lot.Period.End.Likely)
            return true;
        var openBefore = _calendar.OpenUntil(Start);
        if (lost > 0 && UnitTime.Best > 0)
        {
            // Within its first shot, so that it pauses in all three cases.
            var from = Decimals.Tidy(_calendar.End(Start, UnitTime.Best / 2));
            Pause = new TimeWindow(from, Decimals.Tidy(_calendar.End(from, lost)));
        }
        else
        {
            Start = Decimals.Tidy(_calendar.End(0, Math.Max(0, openBefore + lost)));
        }
        return openBefore + lost >= 0;
    }

    /// <summary>It has not ended, so its best case cannot be so good that it would have.</summary>
    public void EndNoSoonerThanNow()
    {
        var missing = End.Best < now ? _calendar.OpenTime(End.Best, now) : 0;
        if (missing <= Calendar.Tolerance * now)
            return;
        var best = Math.Min(UnitTime.Best + (missing + Margin * now) / Shots, UnitTime.Likely);
        UnitTime = new FuzzyNumber(best, UnitTime.Likely, UnitTime.Worst);
    }

    private double PaceUntil(double end)
    {
        var start = lot.Period.Start.Likely;
        var pace = Decimals.Tidy(_calendar.OpenTime(start, end) / Shots);

        // An overdue lot that is paused now ends when work goes on. Rounding must not carry any other end over a closed window.
        var endsAtWindow = _calendar.End(end, 0) > end;
        if (lot.Run.RestLength is null && end <= now && _calendar.End(start, pace * Shots) < end * (1 - Margin))
            return pace + Margin * end / Shots;
        return endsAtWindow && !Decimals.IsBrief(pace) ? Math.Max(0, pace - Margin * end / Shots) : pace;
    }
}
