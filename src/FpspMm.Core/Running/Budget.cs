using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>When a run stops. Immutable, so one budget serves any number of runs. Combine limits with <see cref="Or"/>.</summary>
[TypeConverter(typeof(BudgetConverter))]
[JsonConverter(typeof(BudgetJsonConverter))]
public sealed class Budget : IEquatable<Budget>, IParsable<Budget>
{
    // Without a horizon, schedules are halfway at the iteration where the paper's MOPIO changes operator.
    private const double HalfwayIteration = 200;

    private Budget()
    {
    }

    /// <summary>The limit on evaluations, if there is one.</summary>
    public long? MostEvaluations { get; private init; }

    /// <summary>The limit on iterations, if there is one.</summary>
    public long? MostIterations { get; private init; }

    /// <summary>The limit on wall-clock time, if there is one.</summary>
    public TimeSpan? MostTime { get; private init; }

    /// <summary>The evaluations that a <see cref="Stagnation"/> rule waits for an advance, if there is one.</summary>
    public long? MostEvaluationsWithoutAdvance => StagnationRule?.Evaluations;

    internal (long Evaluations, double Tolerance)? StagnationRule { get; private init; }

    internal double[][] Targets { get; private init; } = [];

    internal bool MayEndEarly => StagnationRule is not null || Targets.Length > 0;

    internal Budget? EarlyStop => MayEndEarly ? new Budget { StagnationRule = StagnationRule, Targets = Targets } : null;

    /// <summary>Whether only the clock sets the run's length, so that no two runs are alike anyway.</summary>
    internal bool IsTimeAlone => MostTime is not null && MostEvaluations is null && MostIterations is null;

    /// <summary>Stops after this many evaluations, never more. The same seed then gives the same result on any number of threads.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is less than 1.</exception>
    public static Budget Evaluations(long count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        return new Budget { MostEvaluations = count };
    }

    /// <summary>Stops after this many iterations (generations), of which the first scores the starting population.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is less than 1.</exception>
    public static Budget Iterations(long count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        return new Budget { MostIterations = count };
    }

    /// <summary>Stops after this much wall-clock time, once the evaluations under way have ended. At least one is always made.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is not positive.</exception>
    public static Budget Time(TimeSpan time)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(time, TimeSpan.Zero);
        return new Budget { MostTime = time };
    }

    /// <summary>Stops when the front has not advanced for so many evaluations.</summary>
    /// <param name="evaluations">How long to wait for an advance.</param>
    /// <param name="tolerance">
    /// What counts as one: a solution that beats or fills in the earlier ones by this share of the front's range. Where it has none, as
    /// with one objective, the share is of the lesser gain of the last two waits. An objective's offset makes no difference.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">The evaluations are fewer than 1, or the tolerance is negative.</exception>
    public static Budget Stagnation(long evaluations, double tolerance = 0.005)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(evaluations, 1);
        return new Budget { StagnationRule = (evaluations, Guard.AtLeast(tolerance, 0, nameof(tolerance))) };
    }

    /// <summary>
    /// Stops once a feasible solution is at least as good as these values in every objective. An infinity leaves an objective free.
    /// That may never happen, so combine it with another budget.
    /// </summary>
    /// <exception cref="ArgumentException">A value is NaN.</exception>
    public static Budget Target(params IReadOnlyList<double> objectives) => objectives.Any(double.IsNaN)
        ? throw new ArgumentException($"The target {UserText.Numbers(objectives)} holds NaN. Use an infinity to leave an objective free.", nameof(objectives))
        : new Budget { Targets = [[.. objectives]] };

    /// <summary>Stops as soon as either budget would. Of two stagnation rules, the one with fewer evaluations is kept.</summary>
    public Budget Or(Budget other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return new Budget
        {
            MostEvaluations = Least(MostEvaluations, other.MostEvaluations),
            MostIterations = Least(MostIterations, other.MostIterations),
            MostTime = Least(MostTime, other.MostTime),
            StagnationRule = Least(StagnationRule, other.StagnationRule),
            Targets = [.. Targets, .. other.Targets],
        };
    }

    /// <summary>
    /// Reads what <see cref="ToString"/> writes, and times such as <c>500 ms</c>, <c>5s</c>, <c>1 h 30 min</c> or <c>00:02:00</c>.
    /// Neither case nor culture matters; the decimal mark is a point.
    /// </summary>
    /// <exception cref="FormatException">It is no such text.</exception>
    public static Budget Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return BudgetText.Read(text);
    }

    /// <summary>Reads a text as <see cref="Parse"/> does, and says whether it is a budget.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, [NotNullWhen(true)] out Budget? budget)
    {
        try
        {
            budget = text is null ? null : Parse(text);
        }
        catch (FormatException)
        {
            budget = null;
        }
        return budget is not null;
    }

    static Budget IParsable<Budget>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<Budget>.TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, [MaybeNullWhen(false)] out Budget result) =>
        TryParse(s, out result);

    /// <summary>Whether the limits are the same.</summary>
    public bool Equals(Budget? other) => ToString() == other?.ToString();

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Budget);

    /// <inheritdoc/>
    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    /// <summary>The limits in full, such as <c>20000 evaluations or 5 s</c>, in any culture.</summary>
    public override string ToString() => BudgetText.Write(this);

    internal double FractionSpent(long evaluations, long iterations, TimeSpan elapsed)
    {
        if (MostEvaluations is null && MostIterations is null && MostTime is null)
            return iterations / (iterations + HalfwayIteration);
        var byCount = Math.Max((double)evaluations / MostEvaluations ?? 0, (double)iterations / MostIterations ?? 0);
        return Math.Min(1, Math.Max(byCount, elapsed / MostTime ?? 0));
    }

    private static T? Least<T>(T? first, T? second)
        where T : struct, IComparable<T> =>
        first is { } a && second is { } b ? (a.CompareTo(b) <= 0 ? a : b) : first ?? second;
}
