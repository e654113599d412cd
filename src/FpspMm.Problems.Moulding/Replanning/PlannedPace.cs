namespace FpspMm.Problems.Moulding;

/// <summary>How a lot of a schedule was to get on, in the likely case and in its open time.</summary>
internal sealed class PlannedPace
{
    private readonly JobEvent _lot;
    private readonly double _length;
    private readonly long _piecesOfShot;

    public PlannedPace(Shop shop, JobEvent lot)
    {
        var tooling = shop.ToolingOf(lot.Step);
        _lot = lot;
        _piecesOfShot = tooling.Yield.PiecesFrom(1);
        Calendar = shop.Calendars.Of(lot.Step.Machine, lot.Step.Mould, tooling.RunNeeds.For(tooling.DurationOf(lot.Step)));
        _length = Calendar.OpenTime(lot.Period.Start.Likely, lot.Period.End.Likely);
        Pieces = shop.Lots.PiecesOf(lot.Step);
    }

    public Calendar Calendar { get; }

    /// <summary>Of a lot that was running with a count, only the rest.</summary>
    public long Pieces { get; }

    public double PiecesBy(double time) =>
        time >= _lot.Period.End.Likely ? Pieces : _length > 0 ? Pieces * Calendar.OpenTime(_lot.Period.Start.Likely, time) / _length : 0;

    /// <summary>The open time that some of its pieces take.</summary>
    public double TimeFor(long pieces) => _length * pieces / Pieces;

    /// <summary>Whether a count is the planned one, but for the shot under way and rounding.</summary>
    public bool Agrees(long made, double time) => Math.Abs(made - PiecesBy(time)) < _piecesOfShot + 1;

    /// <summary>The same for two times.</summary>
    public bool AreAlike(double first, double second) =>
        ScheduleCheck.Agree(first, second) || Calendar.OpenTime(Math.Min(first, second), Math.Max(first, second)) < TimeFor(_piecesOfShot + 1);
}
