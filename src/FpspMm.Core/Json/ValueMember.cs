using System.Collections;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>A property in JSON, with the constructor's parameter for it if it has one.</summary>
internal sealed class ValueMember(string owner, PropertyInfo property, ParameterInfo? parameter)
{
    // Trimming may drop the annotations, and .NET 8 then refuses to look for them.
    private static readonly bool s_knowsNullability =
        !AppContext.TryGetSwitch("System.Reflection.NullabilityInfoContext.IsSupported", out var isSupported) || isSupported;

    private readonly bool _refusesNull = s_knowsNullability && new NullabilityInfoContext().Create(property).ReadState == NullabilityState.NotNull;
    private readonly bool _isCallback = property.PropertyType.IsSubclassOf(typeof(Delegate)) || IsService(property.PropertyType);

    public int? Position => parameter?.Position;

    /// <summary>False for what is worked out from the others.</summary>
    public bool IsRead => parameter is not null || property.CanWrite;

    public string NameIn(JsonSerializerOptions options) => options.PropertyNamingPolicy?.ConvertName(property.Name) ?? property.Name;

    public string PlaceIn(JsonSerializerOptions options) => $"{owner}.{NameIn(options)}";

    public void Set(object target, object? value) => property.SetValue(target, value);

    public object? MissingArgument(JsonSerializerOptions options)
    {
        if (parameter!.HasDefaultValue)
            return parameter.DefaultValue;
        var isStruct = property.PropertyType.IsValueType;
        var isNeeded = isStruct
            ? Nullable.GetUnderlyingType(property.PropertyType) is null && options.DefaultIgnoreCondition != JsonIgnoreCondition.WhenWritingDefault
            : _refusesNull;
        return isNeeded ? throw new JsonException($"{PlaceIn(options)} is missing. Add it.") : null;
    }

    public object? Read(ref Utf8JsonReader reader, JsonSerializerOptions options)
    {
        if (reader.TokenType == JsonTokenType.Null && _refusesNull)
            throw new JsonException($"{PlaceIn(options)} is null. Give a value.");
        if (_isCallback)
            return reader.TokenType == JsonTokenType.Null ? null : throw new JsonException($"{PlaceIn(options)} cannot be read from JSON. Leave it out, and set it in code.");

        var value = ReadValue(ref reader, options);
        if (value is IList items && items.Contains(null))
            throw new JsonException($"{PlaceIn(options)}[{items.IndexOf(null)}] is null. Remove it, or give a value.");
        return value;
    }

    public void Write(Utf8JsonWriter writer, object source, JsonSerializerOptions options)
    {
        // Zero and false are always written, since a property that is left out comes back with its own default, which may be neither.
        var value = property.GetValue(source);
        if (value is null && options.DefaultIgnoreCondition != JsonIgnoreCondition.Never)
            return;
        writer.WritePropertyName(NameIn(options));
        if (_isCallback)
            writer.WriteRawValue(value is null ? "null" : "{}");
        else
            JsonSerializer.Serialize(writer, value, options.GetTypeInfo(property.PropertyType));
    }

    private static bool IsService(Type type) => type.IsInterface && !type.IsAssignableTo(typeof(IEnumerable)) && !type.IsDefined(typeof(JsonConverterAttribute));

    private object? ReadValue(ref Utf8JsonReader reader, JsonSerializerOptions options)
    {
        try
        {
            return JsonSerializer.Deserialize(ref reader, options.GetTypeInfo(parameter?.ParameterType ?? property.PropertyType));
        }
        catch (JsonException error)
        {
            // The inner path and line count from this property.
            throw new JsonException($"{PlaceIn(options)}{error.Path?.TrimStart('$')}: {error.Message.Split(" Path: ")[0]}", error.InnerException);
        }
    }
}
