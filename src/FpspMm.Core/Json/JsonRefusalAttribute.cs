using System.ComponentModel;

namespace FpspMm;

/// <summary>Makes a <see cref="ValueJsonConverter{T}"/> refuse to read a type whose public properties are not enough to make it again.</summary>
/// <param name="advice">What to do instead, as whole sentences.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Interface, Inherited = false)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class JsonRefusalAttribute(string advice) : Attribute
{
    /// <summary>What to do instead.</summary>
    public string Advice => advice;

    /// <summary>Whether writing is refused too, since the properties do not even show its content.</summary>
    public bool RefusesWriting { get; set; }
}
