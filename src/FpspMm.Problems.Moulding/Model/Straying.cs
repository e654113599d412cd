namespace FpspMm.Problems.Moulding;

/// <summary>What it takes for a job to run with a mould and on a machine that may not be its own.</summary>
internal static class Straying
{
    /// <summary>The job and the mould with lists that allow it, and with a time for it.</summary>
    public static (Job Job, Mould Mould) Allow(Job job, Mould mould, string machine)
    {
        if (mould is { UnitTime: null, UnitTimeOn.Count: > 0 } && !mould.UnitTimeOn.ContainsKey(machine))
            mould = mould with { UnitTimeOn = WithSlowest(mould.UnitTimeOn, machine) };
        if (job.UnitTimeOn.Count > 0 && job.UnitTimeWith(mould, machine) is null)
            job = job with { UnitTimeOn = WithSlowest(job.UnitTimeOn, machine) };
        if (job.HasMould && !job.AllMoulds.Contains(mould.Id))
            job = job with { SpareMoulds = [.. job.SpareMoulds, mould.Id] };
        return (job with { Machines = With(job.Machines, machine) }, mould with { Machines = With(mould.Machines, machine) });
    }

    /// <summary>What has times only for its listed machines is taken to be as slow on another as on the slowest of them.</summary>
    private static Dictionary<string, FuzzyNumber> WithSlowest(IReadOnlyDictionary<string, FuzzyNumber> times, string machine) =>
        new(times) { [machine] = times.Values.Max() };

    private static IReadOnlyList<string>? With(IReadOnlyList<string>? ids, string id) => ids is null || ids.Contains(id) ? ids : [.. ids, id];
}
