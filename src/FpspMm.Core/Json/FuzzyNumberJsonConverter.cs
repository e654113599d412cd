using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>
/// Writes a <see cref="FuzzyNumber"/> as the object of its properties. It reads that, or as in a plant's file a number or a list of the
/// three cases. It is public so that generated serializers can use it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FuzzyNumberJsonConverter : JsonConverter<FuzzyNumber>
{
    private readonly ValueJsonConverter<FuzzyNumber> _properties = new();

    /// <inheritdoc/>
    public override FuzzyNumber Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType == JsonTokenType.StartObject)
            return _properties.Read(ref reader, typeToConvert, options);
        var given = JsonElement.ParseValue(ref reader);
        double[] cases = given.ValueKind == JsonValueKind.Array ? [.. given.EnumerateArray().Select(NumberIn)] : [.. Enumerable.Repeat(NumberIn(given), 3)];
        return cases is [var best, var likely, var worst] && best <= likely && likely <= worst
            ? new FuzzyNumber(best, likely, worst)
            : throw new JsonException($"{UserText.Quote(given.GetRawText())} is not a fuzzy number. Give a number, or [best, likely, worst] in ascending order.");
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, FuzzyNumber value, JsonSerializerOptions options) => _properties.Write(writer, value, options);

    private static double NumberIn(JsonElement element) =>
        element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out var number) && double.IsFinite(number) ? number : double.NaN;
}
