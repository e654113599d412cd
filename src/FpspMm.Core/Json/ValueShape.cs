using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>A type's public properties, and the constructor that makes it from them.</summary>
internal sealed class ValueShape
{
    public const DynamicallyAccessedMemberTypes Reflected = DynamicallyAccessedMemberTypes.PublicProperties
        | DynamicallyAccessedMemberTypes.PublicConstructors | DynamicallyAccessedMemberTypes.NonPublicConstructors;

    private readonly ConstructorInfo? _constructor;

    public ValueShape([DynamicallyAccessedMembers(Reflected)] Type type)
    {
        Name = NameOf(type);
        Refusal = type.GetCustomAttribute<JsonRefusalAttribute>(inherit: false);
        if (Refusal is null)
            _constructor = Choose(type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic), type);
        var parameters = _constructor?.GetParameters() ?? [];
        Members =
        [
            .. from property in type.GetProperties(BindingFlags.Instance | BindingFlags.Public)
               where property.GetIndexParameters().Length == 0 && !property.IsDefined(typeof(JsonIgnoreAttribute))
               let parameter = Array.Find(parameters, each => property.Name.Equals(each.Name, StringComparison.OrdinalIgnoreCase))
               select new ValueMember(Name, property, parameter),
        ];
    }

    public string Name { get; }

    public JsonRefusalAttribute? Refusal { get; }

    public ValueMember[] Members { get; }

    public static string NameOf(Type type) => type.Name.Split('`')[0];

    public ValueMember? Find(string name, JsonSerializerOptions options)
    {
        var comparison = options.PropertyNameCaseInsensitive ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return Array.Find(Members, member => member.NameIn(options).Equals(name, comparison));
    }

    /// <summary>Sets only what is given, so that every other property keeps its default.</summary>
    public object Create(Dictionary<ValueMember, object?> values, JsonSerializerOptions options)
    {
        var arguments = new object?[_constructor!.GetParameters().Length];
        foreach (var member in Members.Where(member => member.Position is not null))
            arguments[member.Position!.Value] = values.TryGetValue(member, out var given) ? given : member.MissingArgument(options);

        var place = Name;
        try
        {
            var created = _constructor.Invoke(arguments);
            foreach (var (member, value) in values.Where(pair => pair.Key.Position is null))
            {
                place = member.PlaceIn(options);
                member.Set(created, value);
            }
            return created;
        }
        catch (TargetInvocationException error) when (error.InnerException is ArgumentException refused)
        {
            throw new JsonException($"{place}: {refused.Message}", refused);
        }
    }

    // A record also has a constructor that copies it.
    private static ConstructorInfo Choose(ConstructorInfo[] constructors, Type type) =>
        Array.Find(constructors, each => each.IsDefined(typeof(JsonConstructorAttribute)))
        ?? constructors.Single(each => each.GetParameters() is not [var only] || only.ParameterType != type);
}
