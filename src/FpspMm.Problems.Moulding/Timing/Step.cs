using System.Diagnostics.CodeAnalysis;

namespace FpspMm.Problems.Moulding;

/// <summary>The decisions for one job, or one lot of it, by index. A schedule is its steps in dispatch order.</summary>
internal struct Step(int job, int machine, int mould)
{
    /// <summary>Maintain the resource after the job.</summary>
    public const byte After = 1;

    /// <summary>Maintain the resource before the job, if that is its first.</summary>
    public const byte First = 2;

    public ushort Job = (ushort)job;
    public ushort Machine = (ushort)machine;

    /// <summary>The mould's index among all resources, which follow the machines'.</summary>
    public ushort Mould = (ushort)mould;

    /// <summary><see cref="After"/> and <see cref="First"/> for the machine: a number, since it indexes a table.</summary>
    public byte MaintainMachine;

    /// <summary>The same for the mould.</summary>
    public byte MaintainMould;

    /// <summary>The lot's good pieces; 0 for the whole batch.</summary>
    public long Pieces;

    public static byte Flags(bool after, bool first) => (byte)((after ? After : 0) | (first ? First : 0));

    /// <summary>The flags of the step's machine or mould, whichever the resource is.</summary>
    [UnscopedRef]
    public ref byte FlagsOf(int resource) => ref resource == Machine ? ref MaintainMachine : ref MaintainMould;
}
