using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>A whole schedule as an <see cref="OwnRule"/> sees it, in one of the three cases. It is valid only during the call.</summary>
[JsonConverter(typeof(ValueJsonConverter<ScheduleView>))]
[JsonRefusal("It is valid only while a rule is asked. Store the values that you need of it.", RefusesWriting = true)]
public abstract class ScheduleView
{
    private protected ScheduleView()
    {
    }

    /// <summary>Every operation, in dispatch order. That is the order on each machine, but not always that of time across machines.</summary>
    public abstract ReadOnlySpan<OperationView> Operations { get; }

    /// <summary>Every job in the instance's order, each followed by its further orders.</summary>
    public abstract ReadOnlySpan<OrderView> Orders { get; }

    /// <summary>When the last job ends.</summary>
    public abstract double Makespan { get; }

    /// <summary>After a replan, all production that had begun by then, in the order of its real starts. A running lot is among the operations too.</summary>
    public abstract ReadOnlySpan<BegunRun> Begun { get; }
}
