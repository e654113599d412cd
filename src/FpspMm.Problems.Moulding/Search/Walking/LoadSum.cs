using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Adds up a resource's jobs and the maintenance between them: its expected end if it never waited.</summary>
internal struct LoadSum(Wear wear)
{
    private double _pendingMaintenance;
    private double _age;
    private double _worstAge;

    public double Total { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Work work, bool isMaintainedAfter)
    {
        (Total, _pendingMaintenance) = (Total + _pendingMaintenance + work.Expected, 0);
        (_age, _worstAge) = (_age + work.Expected, _worstAge + work.Worst);
        if (wear.Exists && (isMaintainedAfter || _worstAge > wear.OldestUnforced))
            (_pendingMaintenance, _age, _worstAge) = (wear.ExpectedDuration(_age, _worstAge), 0, 0);
    }
}
