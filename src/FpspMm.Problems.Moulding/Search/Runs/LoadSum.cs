using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Adds up a resource's jobs and the maintenance between them: its expected end if it never waited.</summary>
internal struct LoadSum(Wear wear, FuzzyNumber age = default)
{
    private double _pendingMaintenance;
    private double _age = age.Expected;
    private double _worstAge = age.Worst;

    public double Total { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Work work, bool isMaintainedAfter)
    {
        (Total, _pendingMaintenance) = (Total + _pendingMaintenance + work.Length, 0);
        (_age, _worstAge) = (_age + work.Age, _worstAge + work.WorstAge);
        if (wear.Exists && (isMaintainedAfter || _worstAge > wear.OldestUnforced))
            (_pendingMaintenance, _age, _worstAge) = (wear.ExpectedDuration(_age, _worstAge), 0, 0);
    }
}
