using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>
/// Writes one of FpspMm's values as the object of its public properties, and reads it back. It is public so that generated serializers
/// can use it.
/// </summary>
/// <remarks>
/// The serializer's own reading would give wrong values in silence: zero for a missing argument, and in generated code also for every
/// missing <c>init</c> property, whatever its default. It would refuse NaN, and let a refused value escape as an <see cref="ArgumentException"/>.
/// </remarks>
/// <typeparam name="T">The value's type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ValueJsonConverter<[DynamicallyAccessedMembers(ValueShape.Reflected)] T> : JsonConverter<T>
{
    // Marks a value that was written as its base type, and so without its own properties.
    private const string PartOf = "$partOf";

    private readonly ValueShape _shape = new(typeof(T));

    /// <inheritdoc/>
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (_shape.Refusal is { } refusal)
            throw new NotSupportedException($"{_shape.Name} cannot be read from JSON. {refusal.Advice}");
        if (reader.TokenType != JsonTokenType.StartObject)
            throw new JsonException($"{_shape.Name} is given as {reader.TokenType}. Give an object.");

        var memberOptions = MemberOptions.For(typeof(T), options);
        var values = new Dictionary<ValueMember, object?>();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.GetString()!;
            reader.Read();
            var member = _shape.Find(name, options);
            if (member is { IsRead: true })
                values[member] = member.Read(ref reader, memberOptions);
            else if (name == PartOf)
                throw new JsonException($"This is only the {_shape.Name} part of a {reader.GetString()}. Write and read it as its own type.");
            else if (member is null && options.UnmappedMemberHandling == JsonUnmappedMemberHandling.Disallow)
                throw new JsonException($"{_shape.Name} has no {UserText.Quote(name)}.{Spelling.Advice(name, _shape.Members.Select(each => each.NameIn(options)))}");
            else
                reader.TrySkip();
        }
        return (T)_shape.Create(values, options);
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(value);
        ArgumentNullException.ThrowIfNull(options);
        if (_shape.Refusal is { RefusesWriting: true } refusal)
            throw new NotSupportedException($"{_shape.Name} cannot be written as JSON. {refusal.Advice}");

        var memberOptions = MemberOptions.For(typeof(T), options);
        writer.WriteStartObject();
        if (_shape.Refusal is null && value.GetType() != typeof(T))
            writer.WriteString(PartOf, ValueShape.NameOf(value.GetType()));
        foreach (var member in _shape.Members)
            member.Write(writer, value, memberOptions);
        writer.WriteEndObject();
    }
}
