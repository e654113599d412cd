namespace FpspMm.Problems.Moulding;

/// <summary>Brings a <see cref="Board"/>'s times up to date after a move.</summary>
internal interface IRetimer
{
    /// <summary>The lots as they now stand, in a dispatch order that gives their times; valid until the next call.</summary>
    ReadOnlySpan<int> Order { get; }

    /// <summary>Times the lots of a board that was just filled, in the order of their numbers.</summary>
    void Start(Startup startup);

    /// <summary>False if it gave up, as the move is all but sure to raise the cost by more than the allowance, or leaves later steps no possible order.</summary>
    /// <param name="allowance">The rise in cost past which the move will be rejected.</param>
    /// <param name="keepsTurns">Whether lots that were not moved keep their order on moulds and in pools, however their times change.</param>
    bool Retime(double allowance, bool keepsTurns);

    /// <summary>Called before the board keeps the move.</summary>
    void Keep();

    /// <summary>Called before the board takes the move back.</summary>
    void Undo();
}

/// <summary>How much of a schedule a walker takes as given.</summary>
internal enum Startup
{
    /// <summary>Everything, and no maintenance changes unless a move asks for it.</summary>
    Fixed,

    /// <summary>Everything; but maintenance that is as advised follows later moves.</summary>
    Loose,

    /// <summary>Only each machine's order. Maintenance is as advised, and lots are served as they come.</summary>
    Sketch,
}
