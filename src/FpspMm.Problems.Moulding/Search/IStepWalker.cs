namespace FpspMm.Problems.Moulding;

/// <summary>An <see cref="IWalker{TSolution}"/> over steps. Whoever drives it turns its totals into scores.</summary>
internal interface IStepWalker
{
    double Guide { get; }

    /// <summary>What the steps come to after a move that was timed.</summary>
    ref readonly Totals Totals { get; }

    /// <summary>The steps as they now stand, valid until the next call.</summary>
    ReadOnlySpan<Step> Steps { get; }

    void Start(ReadOnlySpan<Step> steps, Aim aim);

    /// <summary>False if the move was given up untimed.</summary>
    bool Move(RandomSource random, double limit);

    void Accept();

    void Reject();
}
