namespace FpspMm.Problems.Moulding;

/// <summary>What is decided for one job. A list of these in dispatch order settles every time of a schedule.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="Machine">The id of the machine that runs it.</param>
public sealed record Decision(string Job, string Machine)
{
    /// <summary>Whether the machine is maintained after the job. At its maximum age it is anyway.</summary>
    public bool MaintainMachine { get; init; }

    /// <summary>Whether the mould is maintained after the job. At its maximum age it is anyway.</summary>
    public bool MaintainMould { get; init; }
}
