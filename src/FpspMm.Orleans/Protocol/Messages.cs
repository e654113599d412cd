using FpspMm.Studies;

namespace FpspMm.Orleans;

// All that crosses the network: text and numbers, of which a name only ever looks up what a worker's own host registered.

/// <summary>Solutions to score, or else a whole run to make.</summary>
[GenerateSerializer, Immutable, Alias("fpspmm.order")]
internal sealed record Order(ProblemKey Problem, Specimen[] Specimens, RunOrder? Run);

/// <summary>A registered problem, its data by digest, and the <see cref="StudyProblem.Outline"/> of the caller's copy.</summary>
[GenerateSerializer, Immutable, Alias("fpspmm.problem")]
internal sealed record ProblemKey(string Name, string Digest, string Outline);

/// <summary>A solution as its real vector, or as the bytes that its problem wrote.</summary>
[GenerateSerializer, Immutable, Alias("fpspmm.specimen")]
internal sealed record Specimen(double[]? Position, byte[]? Stored);

[GenerateSerializer, Immutable, Alias("fpspmm.run")]
internal sealed record RunOrder(string Optimizer, Dictionary<string, string> Settings, string Budget, long Seed, int? FrontSize, FailurePolicy OnFailure);

internal enum Status
{
    Working,
    Done,
    Failed,
    NeedsData,

    /// <summary>The worker knows nothing of that work, or is stopping.</summary>
    Lost,

    /// <summary>The work has ended, and this is one part of its answer.</summary>
    InParts,
}

/// <summary>A stretch of the bytes of something that is too large for one message.</summary>
[GenerateSerializer, Immutable, Alias("fpspmm.part")]
internal sealed record Part(int WholeLength, int Offset, byte[] Bytes);

[GenerateSerializer, Immutable, Alias("fpspmm.answer")]
internal sealed record Answer(Status Status)
{
    public static readonly Answer Done = new(Status.Done);
    public static readonly Answer Lost = new(Status.Lost);

    /// <summary>One for each specimen, or for each point of a run's front.</summary>
    [Id(0)]
    public Score[] Scores { get; init; } = [];

    [Id(1)]
    public long Evaluations { get; init; }

    [Id(2)]
    public TimeSpan Elapsed { get; init; }

    [Id(3)]
    public long FailedEvaluations { get; init; }

    [Id(4)]
    public Failure? Failure { get; init; }

    [Id(5)]
    public Part? Part { get; init; }
}

[GenerateSerializer, Immutable, Alias("fpspmm.score")]
internal sealed record Score(double[] Objectives, double Violation, Failure? Failure);

/// <summary>An exception as text, so that the caller need not load its type.</summary>
[GenerateSerializer, Immutable, Alias("fpspmm.failure")]
internal sealed record Failure(string TypeName, string Message, string Details)
{
    public static Failure Of(Exception error) => new((error is RunFailedException { InnerException: { } cause } ? cause : error).GetType().FullName ?? "", error.Message, error.ToString());
}
