using System.Text.Json;

namespace FpspMm.Problems.Moulding;

/// <summary>What a schedule is judged by. All are minimised. In files the names start with a small letter.</summary>
public enum MouldingObjective
{
    /// <summary>The expected end of the last job, (best + 2 × likely + worst) / 4.</summary>
    ExpectedMakespan,

    /// <summary>The furthest that the best or the worst makespan lies from the likely one.</summary>
    Robustness,
}

internal static class ObjectiveNames
{
    public static IReadOnlyDictionary<string, MouldingObjective> All { get; } = Enum.GetValues<MouldingObjective>().ToDictionary(NameOf);

    public static string NameOf(MouldingObjective objective) => JsonNamingPolicy.CamelCase.ConvertName(objective.ToString());
}
