namespace FpspMm;

/// <summary>What a study keeps in its folder.</summary>
internal static class StudyFiles
{
    public const string Plan = "study.json";
    public const string Runs = "runs";
    public const string Fronts = "fronts";

    /// <summary>Only the tool writes it.</summary>
    public const string Report = "report.html";

    public static IReadOnlyList<string> Tables { get; } = ["runs.csv", "summary.csv", "tests.csv", "references.csv", "tables.md", "tables.tex"];
}
