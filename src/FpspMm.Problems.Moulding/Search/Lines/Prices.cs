using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>What a unit of each objective is worth to the present aim.</summary>
internal sealed class Prices(Goal[] goals)
{
    public double Makespan { get; private set; }

    public double Tardiness { get; private set; }

    public double LateJobs { get; private set; }

    public double SetupTime { get; private set; }

    public bool WeighsMakespan => Makespan > 0;

    public bool WeighsDates => Tardiness > 0 || LateJobs > 0;

    public static double WeightOf(MouldingObjective objective, Goal[] goals, Aim aim) =>
        goals.IndexOf(objective) is var index and >= 0 ? aim.Weights[index] : 0;

    public void Follow(Aim aim)
    {
        Makespan = WeightOf(MouldingObjective.ExpectedMakespan, goals, aim);
        Tardiness = WeightOf(MouldingObjective.ExpectedTardiness, goals, aim);
        LateJobs = WeightOf(MouldingObjective.ExpectedLateJobs, goals, aim);
        SetupTime = WeightOf(MouldingObjective.ExpectedSetupTime, goals, aim);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(in Charges charges) => Tardiness * charges.Tardiness + LateJobs * charges.LateJobs + SetupTime * charges.SetupTime;
}
