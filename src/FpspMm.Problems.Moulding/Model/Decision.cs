using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>What is decided for one job, or for one lot of it. A list of these in dispatch order settles every time of a schedule.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="Machine">The id of the machine that runs it.</param>
[JsonConverter(typeof(ValueJsonConverter<Decision>))]
public sealed record Decision(string Job, string Machine)
{
    /// <summary>The id of the mould. The default, null, is the job's first that fits the machine.</summary>
    public string? Mould { get; init; }

    /// <summary>
    /// The good pieces of this lot. The default, null, is all that the job's other decisions leave, in as many lots as strict maximum
    /// ages demand.
    /// </summary>
    public long? Pieces { get; init; }

    /// <summary>Whether the machine is maintained beforehand, if this is its first job and it starts with an age.</summary>
    public bool MaintainMachineFirst { get; init; }

    /// <summary>Whether the mould is maintained beforehand, if this is its first job and it starts with an age.</summary>
    public bool MaintainMouldFirst { get; init; }

    /// <summary>Whether the machine is maintained after the job. At its maximum age it is anyway.</summary>
    public bool MaintainMachine { get; init; }

    /// <summary>Whether the mould is maintained after the job. At its maximum age it is anyway.</summary>
    public bool MaintainMould { get; init; }
}
