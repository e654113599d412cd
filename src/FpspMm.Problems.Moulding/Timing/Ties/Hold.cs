namespace FpspMm.Problems.Moulding;

/// <summary>A pin by index. A mould of -1 is any, and 0 pieces are the whole job.</summary>
internal sealed record Hold(Pin Pin, int Job, int Machine, int Mould, long Pieces)
{
    /// <summary>Whether it also keeps its order among the other frozen ones on its machine.</summary>
    public bool IsFrozen { get; init; }

    /// <summary>Whether its job's first lot waits for its start. Only a release makes work wait, and a job has one for all its lots.</summary>
    public bool Leads { get; init; }

    /// <summary>Whether a lot of its job is where it says.</summary>
    public bool IsPlaced(int machine, int mould) => machine == Machine && (Mould < 0 || mould == Mould);

    public bool HasSizeOf(in LineLot lot) => Pieces == 0 || lot.Pieces == Pieces;

    /// <summary>The release with which a lot's set-up ends just in time for its start.</summary>
    public double JustInTime(Calendar ofSetup, double setup)
    {
        var start = Pin.Start.GetValueOrDefault();
        var openBefore = ofSetup.OpenUntil(start) - setup;
        return setup == 0 ? start : openBefore > 0 ? ofSetup.EndAt(openBefore) : 0;
    }
}
