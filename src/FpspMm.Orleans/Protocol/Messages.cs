using System.Security.Cryptography;
using System.Text;

namespace FpspMm.Orleans;

// All that crosses the network: text and numbers, of which a name only ever looks up what a worker's own host registered.

/// <summary>Solutions to score, or else a whole run to make.</summary>
[GenerateSerializer, Immutable, Alias("fpspmm.order")]
internal sealed record Order(ProblemKey Problem, Specimen[] Specimens, RunOrder? Run);

/// <summary>A registered problem, its data by digest, and the objectives that the caller expects it to have.</summary>
[GenerateSerializer, Immutable, Alias("fpspmm.problem")]
internal sealed record ProblemKey(string Name, string Digest, string Objectives)
{
    public static ProblemKey Of(ProblemSource source, IEnumerable<Objective> objectives) =>
        new(source.Name, Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(source.Data))), Describe(objectives));

    public static string Describe(IEnumerable<Objective> objectives) => string.Join(", ", objectives.Select(each => (each.IsMaximized ? "maximum " : "") + each.Name));
}

/// <summary>A solution as its real vector, or as the bytes that its problem wrote.</summary>
[GenerateSerializer, Immutable, Alias("fpspmm.specimen")]
internal sealed record Specimen(double[]? Position, byte[]? Stored);

[GenerateSerializer, Immutable, Alias("fpspmm.run")]
internal sealed record RunOrder(string Optimizer, string Settings, string Budget, long Seed, int? FrontSize)
{
    public static string Describe(IReadOnlyDictionary<string, double> settings) =>
        string.Join(", ", settings.OrderBy(each => each.Key, StringComparer.Ordinal).Select(each => FormattableString.Invariant($"{each.Key} = {each.Value}")));
}

internal enum Status
{
    Working,
    Done,
    Failed,
    NeedsData,

    /// <summary>The worker knows nothing of that work, or is stopping.</summary>
    Lost,
}

[GenerateSerializer, Immutable, Alias("fpspmm.answer")]
internal sealed record Answer(Status Status)
{
    /// <summary>One for each specimen, or for each point of a run's front.</summary>
    [Id(0)]
    public Score[] Scores { get; init; } = [];

    [Id(1)]
    public long Evaluations { get; init; }

    [Id(2)]
    public TimeSpan Elapsed { get; init; }

    [Id(3)]
    public Failure? Failure { get; init; }
}

[GenerateSerializer, Immutable, Alias("fpspmm.score")]
internal sealed record Score(double[] Objectives, double Violation, Failure? Failure);

/// <summary>An exception as text, so that the caller need not load its type.</summary>
[GenerateSerializer, Immutable, Alias("fpspmm.failure")]
internal sealed record Failure(string TypeName, string Message, string Details)
{
    public static Failure Of(Exception error) => new(error.GetType().FullName ?? "", error.Message, error.ToString());
}
