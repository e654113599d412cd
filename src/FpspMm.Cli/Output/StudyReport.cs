using FpspMm.Reports;
using FpspMm.Studies;

namespace FpspMm.Cli;

internal static class StudyReport
{
    public static Report Of(StudyResult study)
    {
        var report = With(With(new Report($"Comparison of {string.Join(", ", study.Optimizers)}"), study.Comparison()), study.Comparison(Indicator.IgdPlus));
        foreach (var problem in study.Problems)
        {
            report = report.WithHeading(problem).With(
                Charts.BoxPlot("All runs", "hypervolume", study.Optimizers.Select(each => (each, study.Values(problem, each)))),
                Charts.Front("Each optimizer's median run", study.ObjectivesOf(problem).Select(each => each.Name), study.Optimizers.Select(each => (each, study.MedianRun(problem, each).Points))));
        }
        return With(report, study.References());
    }

    private static Report With(Report report, StudyTable table) => report.WithTable(table.Title, table.Header, table.Rows).WithText(string.Join(' ', table.Notes));
}
