namespace FpspMm.Problems.Moulding;

/// <summary>A run of a schedule's lot, with the pieces that it has made by the news or else by the plant's open quantity.</summary>
internal sealed class BookedRun
{
    /// <param name="report">The run.</param>
    /// <param name="pieces">What it is to make in all.</param>
    /// <param name="isTold">Whether the news has it.</param>
    public BookedRun(RunReport report, long pieces, bool isTold)
    {
        Report = report;
        Pieces = pieces;
        IsTold = isTold;
        IsCounted = isTold && (report.State == RunState.Finished || report.Made is not null);
        Made = report.Made ?? (IsCounted ? pieces : report.Earlier?.Made ?? 0);
    }

    public RunReport Report { get; }

    public long Pieces { get; }

    public bool IsTold { get; }

    /// <summary>Whether the news says how many it has made.</summary>
    public bool IsCounted { get; }

    public long Made { get; set; }

    /// <summary>The pieces that it was closed without.</summary>
    public long WrittenOff => IsCounted && Report.State == RunState.Finished ? Math.Max(0, Pieces - Made) : 0;

    /// <summary>About what the plan has it make by a time.</summary>
    public long PlannedBy(double time)
    {
        if (Report.State == RunState.Finished || Report.Lot is not { } lot)
            return Pieces;
        var share = (time - Report.Start) / (lot.Period.End.Likely - Report.Start);
        return share > 0 ? (long)(Math.Min(1, share) * Pieces) : 0;
    }
}
