using System.Runtime.InteropServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Whether a resource is maintained before a lot, where that is not forced.</summary>
internal enum Care : byte
{
    /// <summary>As <see cref="Upkeep"/> advises, so that maintenance follows the moves around it.</summary>
    AsAdvised,
    Maintain,
    Skip,
}

/// <summary>The decisions for one lot on a <see cref="Board"/>, and its neighbours there by their numbers.</summary>
internal struct Lot
{
    /// <summary>A wish for as many pieces as there is room for.</summary>
    public const long AllThatFits = long.MaxValue / 2;

    public int Job;
    public int Machine;
    public int Mould;

    /// <summary>Which of its job's toolings it uses.</summary>
    public int Choice;
    public int Family;
    public int Previous;
    public int Next;
    public int MouldPrevious;
    public int MouldNext;

    /// <summary>Which of its two <see cref="LotTimes"/> holds; a move writes to the other.</summary>
    public int Slot;

    /// <summary>The pieces that it is to make, unless it is its job's last, which makes the rest.</summary>
    public long Wish;

    /// <summary>How long after its machine is free it joins the queue for its mould and the pools.</summary>
    public double Patience;
    public Care MachineCare;
    public Care MouldCare;
    public bool IsEdited;
    public bool IsRetimed;

    /// <summary>Whether it has yet to be timed after a change.</summary>
    public bool IsStale;

    /// <summary>Whether the move has put it in a new place.</summary>
    public bool IsMoved;

    /// <summary>Its number on the board.</summary>
    public readonly int Id => Slot >> 1;
}

/// <summary>What follows from the decisions for a lot, on the <see cref="OpenClock"/>.</summary>
[StructLayout(LayoutKind.Sequential, Size = 192)]
internal struct LotTimes
{
    public FuzzyNumber End;
    public FuzzyNumber MachineAge;
    public FuzzyNumber MouldAge;

    /// <summary>When it could start if its machine were free.</summary>
    public FuzzyNumber Ready;
    public Charges Charges;

    /// <summary>About its likely start. Keys rise along every machine and every mould, so they give a dispatch order.</summary>
    public double Key;
    public long Pieces;

    /// <summary>The pieces that it would have made with room for them.</summary>
    public long Wanted;
    public bool MaintainsMachine;
    public bool MaintainsMould;
    public bool EndsAtLimit;
}
