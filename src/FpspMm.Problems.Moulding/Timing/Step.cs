namespace FpspMm.Problems.Moulding;

/// <summary>One job's decisions by index. A schedule is its steps in dispatch order.</summary>
internal struct Step(int job, int machine, int mould)
{
    public ushort Job = (ushort)job;
    public ushort Machine = (ushort)machine;

    /// <summary>The mould's index among all resources, which follow the machines'.</summary>
    public ushort Mould = (ushort)mould;

    /// <summary>1 to maintain the machine after the job, else 0: a number, since it indexes a table.</summary>
    public byte MaintainMachine;

    /// <summary>The same for the mould.</summary>
    public byte MaintainMould;
}
