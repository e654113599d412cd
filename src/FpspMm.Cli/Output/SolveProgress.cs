namespace FpspMm.Cli;

/// <summary>Feeds a search's progress to the bar.</summary>
internal sealed class SolveProgress(Action<double, string> report) : IProgress<RunProgress>
{
    public static SolveProgress? For(Action<double, string>? report) => report is null ? null : new(report);

    public void Report(RunProgress value) =>
        report(value.FractionSpent, value.Points is [var first, ..] ? $"{UserText.Count(value.Points.Count, "schedule")}, best {TextTable.Figure(first[0])}" : "Searching");
}
