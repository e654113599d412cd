using static FpspMm.Studies.StudyTable;

namespace FpspMm.Studies;

/// <summary>Lays a study's figures out as tables.</summary>
internal static class TableLayouts
{
    private const double Significance = 0.05;

    private static readonly Indicator[] s_indicators = Enum.GetValues<Indicator>();

    public static StudyTable Runs(StudyResult study) => new(
        "Runs",
        ["problem", "optimizer", "seed", "evaluations", "seconds", .. s_indicators.Select(Words.Of), "frontSize", "failedEvaluations"],
        study.Runs.Select(run => (object[])
        [
            run.Problem, run.Optimizer, run.Seed, run.Evaluations, run.Elapsed.TotalSeconds,
            .. study.IndicatorsOf(run).Cast<object>(), run.Points.Count, run.FailedEvaluations,
        ]));

    public static StudyTable Comparison(StudyResult study, Indicator indicator)
    {
        var isLargerBetter = indicator == Indicator.Hypervolume;
        List<object[]> rows = [];
        List<double[]> medians = [];
        foreach (var problem in study.Problems)
        {
            var summaries = study.Optimizers.Select(optimizer => StudyStatistics.Describe(study.Values(problem, optimizer, indicator))).ToArray();
            // The first pairs are those of the first optimizer with each other one.
            string[] marks = ["", .. Pairs(study, problem, indicator).Select(pair => pair.Adjusted >= Significance ? " =" : pair.Test.A12 < 0.5 == isLargerBetter ? " +" : " -")];
            rows.Add([problem, .. summaries.Select((each, i) => $"{Figure(each.Median)} ({Figure(each.InterquartileRange)}){marks[i]}")]);
            medians.Add([.. summaries.Select(each => isLargerBetter ? -each.Median : each.Median)]);
        }

        List<string> notes = [$"Median (interquartile range) of {study.Plan.Seeds} runs of {study.Plan.Budget}; {(isLargerBetter ? "larger" : "smaller")} is better."];
        if (study.Runs.Count(run => run.Points.Count == 0) is var empty and > 0)
            notes.Add($"{empty} of the {study.Runs.Count} runs found nothing feasible; {study.Runs.Sum(run => run.FailedEvaluations)} evaluations failed in all.");
        if (study.Optimizers.Count > 1)
        {
            var friedman = StudyStatistics.Friedman(medians);
            rows.Add(["mean rank", .. friedman.MeanRanks.Cast<object>()]);
            notes.Add($"Marks: + better than {study.Optimizers[0]}, - worse, = no difference shown (Mann-Whitney at {Figure(Significance)}, with Holm's correction over a problem's pairs).");
            notes.Add($"Ranks are of the medians, with 1 the best; the Friedman test gives p = {Figure(friedman.PValue)}.");
        }
        return new StudyTable($"Comparison by {Words.Of(indicator)}", ["problem", .. study.Optimizers], rows, notes);
    }

    public static StudyTable Summary(StudyResult study) => new(
        "Summary",
        ["indicator", "problem", "optimizer", "mean", "standardDeviation", "median", "interquartileRange"],
        from indicator in s_indicators
        from problem in study.Problems
        from optimizer in study.Optimizers
        let each = StudyStatistics.Describe(study.Values(problem, optimizer, indicator))
        select new object[] { Words.Of(indicator), problem, optimizer, each.Mean, each.StandardDeviation, each.Median, each.InterquartileRange });

    public static StudyTable Tests(StudyResult study) => new(
        "Pairwise tests",
        ["indicator", "problem", "first", "second", "u", "p", "pHolm", "a12"],
        from indicator in s_indicators
        from problem in study.Problems
        from pair in Pairs(study, problem, indicator)
        select new object[] { Words.Of(indicator), problem, pair.First, pair.Second, pair.Test.U, pair.Test.PValue, pair.Adjusted, pair.Test.A12 },
        "Two-sided Mann-Whitney tests. A12 is the chance that a run of the first has the larger value.");

    public static StudyTable References(StudyResult study) => new(
        "References",
        ["problem", "normalised to 0", "normalised to 1", "reference front", "hypervolume up to"],
        from problem in study.Problems
        let each = study.Yardsticks[problem]
        select new object[] { problem, Point(each.Best), Point(each.Worst), each.FrontSource, each.VolumeCorner },
        "All runs on a problem share these. Indicators are of the normalised objectives, unless stated.");

    private static string Point(double[] values) => $"({string.Join(", ", values.Select(value => FormattableString.Invariant($"{value:G7}")))})";

    private static IEnumerable<(string First, string Second, MannWhitneyTest Test, double Adjusted)> Pairs(StudyResult study, string problem, Indicator indicator)
    {
        var pairs = study.Optimizers
            .SelectMany((first, i) => study.Optimizers.Skip(i + 1).Select(second => (first, second)))
            .Select(pair => (pair.first, pair.second, Test: StudyStatistics.MannWhitney(study.Values(problem, pair.first, indicator), study.Values(problem, pair.second, indicator))))
            .ToArray();
        return pairs.Length == 0 ? [] : pairs.Zip(StudyStatistics.Holm(pairs.Select(pair => pair.Test.PValue)), (pair, adjusted) => (pair.first, pair.second, pair.Test, adjusted));
    }
}
