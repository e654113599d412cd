using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace FpspMm;

/// <summary>
/// Names the resolver that knows the types of the properties of a package's values. An app's generated serializer does not, since the
/// generator looks no further than a <see cref="ValueJsonConverter{T}"/>.
/// </summary>
/// <param name="resolver">A <c>JsonSerializerContext</c>, or another resolver.</param>
[AttributeUsage(AttributeTargets.Assembly)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class JsonMembersAttribute([DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] Type resolver) : Attribute
{
    /// <summary>The resolver's type.</summary>
    [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)]
    public Type Resolver { get; } = resolver;

    /// <summary>A further converter for those properties, if any.</summary>
    [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)]
    public Type? Converter { get; set; }
}
