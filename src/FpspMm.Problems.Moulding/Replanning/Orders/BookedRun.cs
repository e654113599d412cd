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

    /// <summary>Whether it has left its machine and mould.</summary>
    public bool IsOver => Made == Pieces || (IsTold && Report.State != RunState.Running);

    /// <summary>Whether only the open quantity shows that it has begun.</summary>
    public bool IsEarly { get; init; }
}
