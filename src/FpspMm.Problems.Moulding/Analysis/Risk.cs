using System.Text.Json.Serialization;
using MathNet.Numerics.Statistics;

namespace FpspMm.Problems.Moulding;

/// <summary>How a schedule fared over many plays. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<Risk>))]
public sealed class Risk
{
    private readonly double[] _makespans;

    [JsonConstructor]
    internal Risk(IReadOnlyList<double> makespans, IReadOnlyDictionary<string, double> chanceOfBeingLate)
        : this(makespans.Order().ToArray(), chanceOfBeingLate.ToDictionary()) => ArgumentOutOfRangeException.ThrowIfZero(makespans.Count);

    internal Risk(double[] sortedMakespans, Dictionary<string, double> chanceOfBeingLate) => (_makespans, ChanceOfBeingLate) = (sortedMakespans, chanceOfBeingLate.AsReadOnly());

    /// <summary>The makespan of every play, ascending.</summary>
    public IReadOnlyList<double> Makespans => _makespans.AsReadOnly();

    /// <summary>For each job or further order with a due date, by id, the share of plays in which it ended after it.</summary>
    public IReadOnlyDictionary<string, double> ChanceOfBeingLate { get; }

    /// <summary>The same for deadlines.</summary>
    public IReadOnlyDictionary<string, double> ChanceOfMissingDeadline { get; internal init; } = new Dictionary<string, double>();

    /// <summary>The makespan that this share of the plays kept to: 0.5 is the median.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The share is not between 0 and 1.</exception>
    public double MakespanQuantile(double share) => SortedArrayStatistics.QuantileCustom(_makespans, Guard.Probability(share, nameof(share)), QuantileDefinition.R7);

    /// <summary>The share of plays in which all jobs had ended by a time.</summary>
    public double ChanceOfEndingBy(double deadline) => (double)_makespans.Count(makespan => !Simulation.IsAfter(makespan, deadline)) / _makespans.Length;

    /// <summary>The median and the 95th percentile.</summary>
    public override string ToString() => FormattableString.Invariant($"makespan: median {MakespanQuantile(0.5):0.##}, 95% by {MakespanQuantile(0.95):0.##}");
}
