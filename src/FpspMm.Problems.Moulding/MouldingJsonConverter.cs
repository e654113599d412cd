using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>Puts instances and results through a serializer in their file formats. It is public so that generated serializers can use it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MouldingJsonConverter : JsonConverterFactory
{
    private static readonly Dictionary<Type, JsonConverter> s_converters = new()
    {
        [typeof(MouldingInstance)] = new InstanceConverter(),
        [typeof(MouldingInstanceBuilder)] = new BuilderConverter(),
        [typeof(MouldingResult)] = new ResultConverter(),
    };

    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => s_converters.ContainsKey(typeToConvert);

    /// <inheritdoc/>
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) => s_converters[typeToConvert];

    /// <summary>Through a document, so that the layout and the escaping are the app's: a file's own is not safe in a page.</summary>
    private static void WriteFile(Utf8JsonWriter writer, string file)
    {
        using var document = JsonDocument.Parse(file);
        document.WriteTo(writer);
    }

    /// <summary>Whether the object ahead has a property that is not null. The reader is a copy, so the caller's stays where it is.</summary>
    private static bool Has(Utf8JsonReader reader, string name, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
            return false;
        var styled = options.PropertyNamingPolicy?.ConvertName(name) ?? name;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var isNamed = styled.Equals(reader.GetString(), StringComparison.OrdinalIgnoreCase);
            reader.Read();
            if (isNamed)
                return reader.TokenType != JsonTokenType.Null;
            reader.TrySkip();
        }
        return false;
    }

    private sealed class InstanceConverter : JsonConverter<MouldingInstance>
    {
        public override MouldingInstance Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            try
            {
                // Up to 1.1.0 an instance was written as its properties, which are a builder's and a few more.
                var isProperties = !Has(reader, "Format", options) && Has(reader, nameof(MouldingInstance.MakespanLowerBound), options);
                if (!isProperties)
                    return MouldingInstance.Parse(JsonElement.ParseValue(ref reader).GetRawText());
                if (Has(reader, nameof(MouldingInstance.History), options))
                    throw new JsonException("The instance's History is not whole in this form. Write the instance again, or use its ToJson.");
                return BuilderConverter.Properties.Read(ref reader, typeToConvert, options).Build();
            }
            catch (InvalidInputException error)
            {
                throw new JsonException(error.Message, error);
            }
        }

        public override void Write(Utf8JsonWriter writer, MouldingInstance value, JsonSerializerOptions options) => WriteFile(writer, value.ToJson());
    }

    private sealed class BuilderConverter : JsonConverter<MouldingInstanceBuilder>
    {
        public static ValueJsonConverter<MouldingInstanceBuilder> Properties { get; } = new();

        // An instance's file shares some names with the properties, and would otherwise be read in part.
        public override MouldingInstanceBuilder Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Has(reader, "Format", options)
                ? new InstanceConverter().Read(ref reader, typeToConvert, options).ToBuilder()
                : Properties.Read(ref reader, typeToConvert, options);

        public override void Write(Utf8JsonWriter writer, MouldingInstanceBuilder value, JsonSerializerOptions options) =>
            Properties.Write(writer, value, options);
    }

    private sealed class ResultConverter : JsonConverter<MouldingResult>
    {
        public override MouldingResult Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("MouldingResult cannot be read without its instance. Keep the JSON as text, and call MouldingResult.Parse(json, instance).");

        public override void Write(Utf8JsonWriter writer, MouldingResult value, JsonSerializerOptions options) => WriteFile(writer, value.ToJson());
    }
}
