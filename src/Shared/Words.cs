using System.Text.Json;

namespace FpspMm;

/// <summary>An enum's values as files spell them.</summary>
internal static class Words<T>
    where T : struct, Enum
{
    public static IReadOnlyDictionary<string, T> All { get; } = Enum.GetValues<T>().ToDictionary(Words.Of);
}

internal static class Words
{
    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}
