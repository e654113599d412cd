namespace FpspMm.Problems.Moulding;

/// <summary>An order, made in one go on one machine with one mould.</summary>
/// <param name="Id">Its name, unique among the jobs.</param>
/// <param name="Mould">The id of the mould that makes it.</param>
/// <param name="Batch">The number of parts, at least 1.</param>
public sealed record Job(string Id, string Mould, long Batch)
{
    /// <summary>The ids of the machines that may run it. The default, null, is any.</summary>
    public IReadOnlyList<string>? Machines { get; init => field = ValueList.OrNull(value); }
}
