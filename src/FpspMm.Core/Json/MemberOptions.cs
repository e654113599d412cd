using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace FpspMm;

/// <summary>An app's options, with what the properties of one package's values need besides.</summary>
internal static class MemberOptions
{
    private static readonly ConcurrentDictionary<Assembly, ConditionalWeakTable<JsonSerializerOptions, JsonSerializerOptions>> s_known = new();

    public static JsonSerializerOptions For(Type owner, JsonSerializerOptions options)
    {
        var known = s_known.GetOrAdd(owner.Assembly, _ => []);
        if (known.TryGetValue(options, out var extended))
            return extended;
        extended = Extend(options, owner.Assembly.GetCustomAttribute<JsonMembersAttribute>());
        known.TryAdd(options, extended);
        known.TryAdd(extended, extended);
        return extended;
    }

    private static JsonSerializerOptions Extend(JsonSerializerOptions options, JsonMembersAttribute? package)
    {
        var resolver = package is null ? null : (IJsonTypeInfoResolver?)Activator.CreateInstance(package.Resolver);
        var extended = new JsonSerializerOptions(options)
        {
            TypeInfoResolver = JsonTypeInfoResolver.Combine(options.TypeInfoResolver, resolver, CoreMembers.Default),
            NumberHandling = options.NumberHandling | JsonNumberHandling.AllowNamedFloatingPointLiterals,
            // A tuple has only fields.
            IncludeFields = true,
        };
        if (package?.Converter is { } converter)
            extended.Converters.Add((JsonConverter)Activator.CreateInstance(converter)!);
        if (EnumNameConverter.IsWantedBy(options))
            extended.Converters.Add(new EnumNameConverter());
        extended.MakeReadOnly();
        return extended;
    }
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(bool?))]
[JsonSerializable(typeof(int?))]
[JsonSerializable(typeof(long?))]
[JsonSerializable(typeof(double?))]
[JsonSerializable(typeof(TimeSpan?))]
[JsonSerializable(typeof(Budget))]
[JsonSerializable(typeof(Checkpoint))]
[JsonSerializable(typeof(FailurePolicy))]
[JsonSerializable(typeof(StopReason))]
[JsonSerializable(typeof(IEnumerable<double[]>))]
[JsonSerializable(typeof(IReadOnlyDictionary<string, string>))]
[JsonSerializable(typeof(IReadOnlyList<IReadOnlyList<double>>))]
[JsonSerializable(typeof(IReadOnlyList<Objective>))]
[JsonSerializable(typeof(IReadOnlyList<RunProgress>))]
[JsonSerializable(typeof(IReadOnlyList<string>))]
internal sealed partial class CoreMembers : JsonSerializerContext;
