using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>What a unit of each objective is worth to the present aim.</summary>
internal sealed class Prices(Goal[] goals)
{
    private RuleValues _rules;

    public double Makespan { get; private set; }

    public double Tardiness { get; private set; }

    public double LateJobs { get; private set; }

    public double SetupTime { get; private set; }

    public bool WeighsMakespan => Makespan > 0;

    public bool WeighsDates => Tardiness > 0 || LateJobs > 0;

    /// <summary>Whether a rule on operations or on ends has a price.</summary>
    public bool WeighsRules { get; private set; }

    /// <summary>Whether a rule on the whole schedule has one. Nothing can then be said of a move until it is timed.</summary>
    public bool WeighsWhole { get; private set; }

    public static double WeightOf(MouldingObjective objective, Goal[] goals, Aim aim) =>
        goals.IndexOf(objective) is var index and >= 0 ? aim.Weights[index] : 0;

    public void Follow(Aim aim)
    {
        Makespan = WeightOf(MouldingObjective.ExpectedMakespan, goals, aim);
        Tardiness = WeightOf(MouldingObjective.ExpectedTardiness, goals, aim);
        LateJobs = WeightOf(MouldingObjective.ExpectedLateJobs, goals, aim);
        SetupTime = WeightOf(MouldingObjective.ExpectedSetupTime, goals, aim);
        _rules = default;
        WeighsRules = WeighsWhole = false;
        for (var i = 0; i < goals.Length; i++)
        {
            if (goals[i].Rule is null || aim.Weights[i] == 0)
                continue;
            _rules[goals[i].Slot] = aim.Weights[i];
            WeighsWhole |= goals[i].NeedsWhole;
            WeighsRules |= !goals[i].NeedsWhole && !goals[i].IsOnLines;
        }
    }

    /// <summary>The price of a goal that has a rule; 0 for a limit.</summary>
    public double Of(Goal goal) => _rules[goal.Slot];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(in Charges charges) => Tardiness * charges.Tardiness + LateJobs * charges.LateJobs + SetupTime * charges.SetupTime;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RiseOf(ReadOnlySpan<double> old, in RuleValues now)
    {
        var rise = 0.0;
        for (var slot = 0; slot < old.Length; slot++)
            rise += _rules[slot] * (now[slot] - old[slot]);
        return rise;
    }
}
