using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FpspMm.Problems.Moulding;

/// <summary>An accepted lot, summed up for forecasts: it ends at the later of its machine and <see cref="Ready"/>, plus its length.</summary>
[StructLayout(LayoutKind.Sequential, Size = 192)]
internal struct Entry
{
    public Vector256<double> Ready;

    /// <summary>With its set-up and whatever held it up.</summary>
    public Vector256<double> Length;
    public Vector256<double> End;
    public double Due;

    /// <summary>Its job's, if it is that job's last lot and has a due date; else 0.</summary>
    public double Weight;
    public double LikelyEnd;
    public long Pieces;

    /// <summary>As <see cref="Lineup.SetupBetween"/> has it.</summary>
    public Vector256<double> Setup;
    public int Lot;
    public int Job;
    public int Choice;
    public int Mould;
    public int Family;
}

/// <summary>What some lots of a row add up to, in each case.</summary>
internal struct RowSums
{
    /// <summary>The weight of those that are late, or end on their due dates.</summary>
    public Vector256<double> LateWeight;

    /// <summary>The time for which their machine waits for them.</summary>
    public Vector256<double> Waiting;
}
