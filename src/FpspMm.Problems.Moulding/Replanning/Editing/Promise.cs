using System.Text.Json.Serialization;
using MathNet.Numerics.Statistics;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// When a new order can be ready, and how sure that is. Its dates are times of the instance,
/// which a <see cref="Clock"/> turns into calendar dates. Immutable.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<Promise>))]
[JsonRefusal("Store its Date and Chance, and its schedule's Instance and Decisions for CreateSchedule.")]
public sealed class Promise
{
    private readonly double[] _ends;

    internal Promise(double date, Schedule schedule, double[] sortedEnds)
    {
        Date = date;
        Schedule = schedule;
        _ends = sortedEnds;
        Chance = ChanceBy(date);
    }

    /// <summary>The earliest time that was found for the order to end in the likely case.</summary>
    public double Date { get; }

    /// <summary>The share of simulated plays in which the order ended by <see cref="Date"/>.</summary>
    public double Chance { get; }

    /// <summary>The plan that keeps the promise. Its instance has the order, due at <see cref="Date"/> unless it came with a due date.</summary>
    public Schedule Schedule { get; }

    /// <summary>The share of the plays in which the order ended by a time.</summary>
    public double ChanceBy(double date) => (double)_ends.Count(end => !Lateness.IsLate(end, date)) / _ends.Length;

    /// <summary>The time by which the order ended in this share of the plays: 0.9 gives a date that holds nine times in ten.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The share is not between 0 and 1.</exception>
    public double DateWith(double chance) => SortedArrayStatistics.QuantileCustom(_ends, Guard.Probability(chance, nameof(chance)), QuantileDefinition.R1);

    /// <summary>The date and its chance, and whether the plan breaks a deadline or a limit.</summary>
    public override string ToString() => FormattableString.Invariant($"{Moments.Text(Schedule.Instance.Shop, Date)}, with a chance of {100 * Chance:0}%")
        + (Schedule.KeepsLimits ? "" : "; but the plan breaks a deadline or a limit");
}
