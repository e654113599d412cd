using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace FpspMm;

/// <summary>
/// A text for an option that is the same in any process and culture. Checkpoints store it, so its forms must not change.
/// A user's ToString is never called: it may hold a hash code or a local number, and a sound checkpoint would then be refused.
/// </summary>
internal static class StableText
{
    // Objects may refer to each other in a circle.
    private const int DeepestLevel = 4;

    public static string OfAll(IEnumerable items) => Join(items, level: 0);

    private static string Join(IEnumerable items, int level) => string.Join(", ", items.Cast<object>().Select(item => Of(item, level)));

    private static string Of(object? value, int level) => value switch
    {
        null => "null",
        string text => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
        // Without its zone, which is the machine's.
        DateTime time => DateTime.SpecifyKind(time, DateTimeKind.Unspecified).ToString("O", CultureInfo.InvariantCulture),
        DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        _ when IsPlain(value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        Type type => NameOf(type),
        _ when level < DeepestLevel && PartsOf(value) is { } parts => $"({Join(parts, level + 1)})",
        _ when level < DeepestLevel && Deconstructed(value) is { } parts => $"{NameOf(value.GetType())}({Join(parts, level + 1)})",
        _ => NameOf(value.GetType()),
    };

    private static bool IsPlain(object value) =>
        value.GetType().IsPrimitive || value is Enum or decimal or Half or BigInteger or TimeSpan or Guid;

    // The names that a compiler invents differ between builds.
    private static string NameOf(Type type) => type.Name.StartsWith('<') ? "object" : type.Name;

    private static IEnumerable? PartsOf(object value) => value switch
    {
        IList list => list,
        ITuple tuple => Enumerable.Range(0, tuple.Length).Select(i => tuple[i]),
        _ => null,
    };

    /// <summary>What a positional record, a key and value, or the like was made of.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A type whose method was trimmed is known by its name, in every run.")]
    private static object?[]? Deconstructed(object value)
    {
        var method = value.GetType().GetMethods(BindingFlags.Public | BindingFlags.Instance)
            .Where(each => each is { Name: "Deconstruct", IsGenericMethod: false })
            .MaxBy(each => each.GetParameters().Length);
        if (method is null)
            return null;
        var parts = new object?[method.GetParameters().Length];
        try
        {
            method.Invoke(value, parts);
            return parts;
        }
        catch (Exception error) when (error is TargetInvocationException or NotSupportedException)
        {
            return null;
        }
    }
}
