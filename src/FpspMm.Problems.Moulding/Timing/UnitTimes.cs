using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>The time of one shot on each machine, as a table that all jobs of a mould share.</summary>
internal readonly struct UnitTimes
{
    // The usual time first, then those of particular machines.
    private readonly FuzzyNumber[] _times;
    private readonly ushort[]? _indexOn;

    public UnitTimes(FuzzyNumber everywhere) => _times = [everywhere];

    public UnitTimes(Mould mould, Dictionary<string, int> machineIndex)
    {
        _times = [mould.UnitTime ?? default, .. mould.UnitTimeOn.Values];
        if (mould.UnitTimeOn.Count == 0)
            return;
        _indexOn = new ushort[machineIndex.Count];
        ushort index = 0;
        foreach (var machine in mould.UnitTimeOn.Keys)
            _indexOn[machineIndex[machine]] = ++index;
    }

    public bool IsSameEverywhere => _indexOn is null;

    public FuzzyNumber this[int machine]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _times[_indexOn is { } indexOn ? indexOn[machine] : 0];
    }
}
