using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>
/// Writes a <see cref="Budget"/> as the object of its limits. It reads that, or a text that <see cref="Budget.Parse"/> takes. It is
/// public so that generated serializers can use it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class BudgetJsonConverter : JsonConverter<Budget>
{
    private readonly ValueJsonConverter<BudgetLimits> _limits = new();

    /// <inheritdoc/>
    public override Budget Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        try
        {
            return reader.TokenType == JsonTokenType.String ? Budget.Parse(reader.GetString()!) : Join(_limits.Read(ref reader, typeToConvert, options));
        }
        catch (Exception error) when (error is FormatException or ArgumentOutOfRangeException)
        {
            throw new JsonException($"Budget: {error.Message}", error);
        }
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Budget value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(value);
        var limits = new BudgetLimits(
            value.MostEvaluations, value.MostIterations, value.MostTime, value.MostEvaluationsWithoutAdvance, value.EarlyStop?.ToString());
        _limits.Write(writer, limits, options);
    }

    private static Budget Join(BudgetLimits limits)
    {
        var earlyStop = limits.EarlyStop is { } text ? Budget.Parse(text) : null;
        var stagnation = limits.MostEvaluationsWithoutAdvance == earlyStop?.MostEvaluationsWithoutAdvance ? null : limits.MostEvaluationsWithoutAdvance;
        Budget?[] given =
        [
            limits.MostEvaluations is { } evaluations ? Budget.Evaluations(evaluations) : null,
            limits.MostIterations is { } iterations ? Budget.Iterations(iterations) : null,
            limits.MostTime is { } time ? Budget.Time(time) : null,
            stagnation is { } wait ? Budget.Stagnation(wait) : null,
            earlyStop,
        ];
        return given.Aggregate((all, next) => next is null ? all : all?.Or(next) ?? next)
            ?? throw new JsonException("The budget has no limit. Give a text such as \"20000 evaluations or 5 s\".");
    }

    /// <summary>A budget's properties, and in words the targets and the tolerance, which no property shows.</summary>
    private sealed record BudgetLimits(long? MostEvaluations, long? MostIterations, TimeSpan? MostTime, long? MostEvaluationsWithoutAdvance, string? EarlyStop);
}
