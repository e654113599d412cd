using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>The time of one shot on each machine, as a table that the jobs of a mould share unless they have times of their own.</summary>
internal readonly struct UnitTimes
{
    // The usual time first, then those of particular machines.
    private readonly FuzzyNumber[] _times;
    private readonly ushort[]? _indexOn;

    public UnitTimes(FuzzyNumber everywhere) => _times = [everywhere];

    public UnitTimes(FuzzyNumber? usual, IReadOnlyDictionary<string, FuzzyNumber> byMachine, Dictionary<string, int> machineIndex)
    {
        _times = [usual ?? default, .. byMachine.Values];
        if (byMachine.Count == 0)
            return;
        _indexOn = new ushort[machineIndex.Count];
        ushort index = 0;
        foreach (var machine in byMachine.Keys)
            _indexOn[machineIndex[machine]] = ++index;
    }

    public bool IsSameEverywhere => _indexOn is null;

    public FuzzyNumber this[int machine]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _times[_indexOn is { } indexOn ? indexOn[machine] : 0];
    }

    /// <summary>A job's times with the mould whose table this is.</summary>
    public UnitTimes For(Job job, Mould mould, Dictionary<string, int> machineIndex)
    {
        if (job.UnitTime is not null)
            return new UnitTimes(job.UnitTime, job.UnitTimeOn, machineIndex);
        if (job.UnitTimeOn.Count == 0)
            return this;
        return new UnitTimes(mould.UnitTime, job.UnitTimeOn.UnionBy(mould.UnitTimeOn, each => each.Key).ToDictionary(), machineIndex);
    }
}
