using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace FpspMm.Optimizers;

/// <summary>
/// Reads an <see cref="IOptimizer"/> of the <see cref="OptimizerCatalog"/>: from its name alone, or from the name and the settings with
/// which it is written. Add it to the serializer's options for a property of that type.
/// </summary>
public sealed class OptimizerJsonConverter : JsonConverter<IOptimizer>
{
    private static readonly JsonSerializerOptions s_strict = new(JsonSerializerDefaults.Web)
    {
        TypeInfoResolver = OptimizerMembers.Default,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    private static readonly HashSet<string> s_variationSettings = new(new SettingList().With(new Variation()).Keys, StringComparer.OrdinalIgnoreCase);

    private readonly ValueJsonConverter<IOptimizer> _nameAndSettings = new();

    /// <inheritdoc/>
    public override IOptimizer Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var given = JsonNode.Parse(ref reader, new JsonNodeOptions { PropertyNameCaseInsensitive = true });
        try
        {
            return given is JsonObject properties ? WithSettings(properties) : OptimizerCatalog.Create($"{given}");
        }
        catch (ArgumentException error)
        {
            throw new JsonException($"{error.Message} Set any other optimizer in code.", error);
        }
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, IOptimizer value, JsonSerializerOptions options) => _nameAndSettings.Write(writer, value, options);

    private static IOptimizer WithSettings(JsonObject properties)
    {
        var type = OptimizerCatalog.Create($"{properties[nameof(IOptimizer.Name)]}").GetType();
        if (properties[nameof(IOptimizer.Settings)] is JsonObject settings)
        {
            properties.Remove(nameof(IOptimizer.Settings));
            foreach (var (name, value) in settings)
                OwnerOf(name, properties)[name] = ValueOf(value);
        }
        return (IOptimizer)properties.Deserialize(s_strict.GetTypeInfo(type))!;
    }

    // Settings are one flat list, where an optimizer keeps those of breeding apart.
    private static JsonObject OwnerOf(string setting, JsonObject properties)
    {
        if (!s_variationSettings.Contains(setting))
            return properties;
        if (properties[nameof(Variation)] is not JsonObject variation)
            properties[nameof(Variation)] = variation = [];
        return variation;
    }

    private static JsonNode? ValueOf(JsonNode? setting) => $"{setting}" switch
    {
        SettingList.Automatic => null,
        "true" => true,
        "false" => false,
        _ => setting?.DeepClone(),
    };
}
