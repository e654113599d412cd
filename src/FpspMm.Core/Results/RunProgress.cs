using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>A run's state at one moment. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<RunProgress>))]
public sealed class RunProgress
{
    internal RunProgress(long iterations, long evaluations, TimeSpan elapsed, double fractionSpent, IEnumerable<double[]> points)
    {
        (Iterations, Evaluations, Elapsed, FractionSpent) = (iterations, evaluations, elapsed, fractionSpent);
        Points = [.. points.Select(Array.AsReadOnly)];
    }

    /// <summary>The iterations completed.</summary>
    public long Iterations { get; }

    /// <summary>The evaluations made.</summary>
    public long Evaluations { get; }

    /// <summary>The wall-clock time spent.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The fraction of the budget spent, from 0 to 1.</summary>
    public double FractionSpent { get; }

    /// <summary>The objective values of each solution on the front.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Points { get; }
}
