using System.Text.Json.Serialization;

namespace FpspMm.Studies;

internal sealed record ObjectiveEntry(string Name, bool Maximized);

internal sealed record ProblemEntry(string Name, ObjectiveEntry[] Objectives, string? Fingerprint, double[]? ReferencePoint, double[][]? ReferenceFront)
{
    public bool Fits(double[]? point) => point?.Length == Objectives.Length && Array.TrueForAll(point, value => Math.Abs(value) < 1e150);
}

internal sealed record OptimizerEntry(string Name, Dictionary<string, string> Settings);

/// <summary>The content of study.json: which study a folder holds, and all that its tables need besides the runs.</summary>
internal sealed record StudyPlan(string Format, int Version, string Budget, int Seeds, int? FrontSize, OptimizerEntry[] Optimizers, ProblemEntry[] Problems)
{
    public const string CurrentFormat = "fpspmm-study";
    public const int CurrentVersion = 1;

    public static StudyPlan Of(Study study, bool withFingerprints) => new(
        CurrentFormat, CurrentVersion, study.Budget.ToString(), study.SeedCount, study.FrontSize,
        [.. study.Optimizers.Select(optimizer => new OptimizerEntry(optimizer.Name, optimizer.Settings.ToDictionary()))],
        [
            .. study.Problems.Select(problem => new ProblemEntry(
                problem.Name,
                [.. problem.Objectives.Select(objective => new ObjectiveEntry(objective.Name, objective.IsMaximized))],
                withFingerprints ? problem.TakeFingerprint() : null,
                problem.ReferencePoint?.ToArray(),
                problem.ReferenceFront?.Select(point => point.ToArray()).ToArray())),
        ]);

    /// <summary>Whether what was read from a file has every part.</summary>
    public bool IsWhole() => Budget is not null && Seeds >= 1 && Optimizers is [_, ..] && Problems is [_, ..]
        && Array.TrueForAll(Optimizers, each => each is { Name: not null, Settings: not null } && !each.Settings.Values.Any(value => value is null))
        && Array.TrueForAll(Problems, each => each is { Name: not null, Objectives: [_, ..], ReferenceFront: null or [_, ..] }
            && Array.TrueForAll(each.Objectives, objective => !string.IsNullOrWhiteSpace(objective?.Name))
            && (each.ReferencePoint is null || each.Fits(each.ReferencePoint)) && Array.TrueForAll(each.ReferenceFront ?? [], each.Fits))
        && Optimizers.DistinctBy(each => each.Name).Count() == Optimizers.Length && Problems.DistinctBy(each => each.Name).Count() == Problems.Length;

    /// <summary>
    /// All that decides the runs, as named texts. References are left out, as they only measure the runs. A study may grow, and a later
    /// release may add names, so a comparison goes by the stored plan's.
    /// </summary>
    public IEnumerable<KeyValuePair<string, string>> Identity()
    {
        yield return new("budget", Budget);
        yield return new("front size", $"{FrontSize}");
        foreach (var (name, objectives, fingerprint, _, _) in Problems)
        {
            yield return new("the problem", name);
            yield return new($"objectives of {name}", string.Join(", ", objectives.Select(objective => (objective.Maximized ? "maximum " : "") + objective.Name)));
            yield return new($"fingerprint of {name}", fingerprint ?? "");
        }
        foreach (var (name, settings) in Optimizers)
        {
            yield return new("the optimizer", name);
            foreach (var (setting, value) in settings)
                yield return new($"{setting} of {name}", value);
        }
    }
}

/// <summary>The content of one run's file. Its name says which run it is.</summary>
internal sealed record RunEntry(string Format, int Version, long Evaluations, long FailedEvaluations, double Seconds, double[][] Points)
{
    public const string CurrentFormat = "fpspmm-study-run";
}

internal sealed record FileHeader(string? Format, int Version);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(StudyPlan))]
[JsonSerializable(typeof(RunEntry))]
[JsonSerializable(typeof(FileHeader))]
internal sealed partial class StudyJson : JsonSerializerContext;
