using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>What adds up lot by lot. A job's lateness is charged to its last lot.</summary>
internal struct Charges
{
    public double Tardiness;
    public double LateJobs;
    public double SetupTime;

    /// <summary>How near jobs come to their due dates; only the finishing of a search fills it in.</summary>
    public double Tightness;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(in Charges old, in Charges now)
    {
        Tardiness += now.Tardiness - old.Tardiness;
        LateJobs += now.LateJobs - old.LateJobs;
        SetupTime += now.SetupTime - old.SetupTime;
        Tightness += now.Tightness - old.Tightness;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Charges more) => Replace(default, more);
}
