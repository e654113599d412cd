using System.Globalization;
using System.Text.RegularExpressions;
using FpspMm.Problems.Standard;
using FpspMm.Reports;

namespace FpspMm.Files.Tests;

public partial class CultureTests
{
    /// <summary>All that the packages read, write and say, with the wall-clock times taken out.</summary>
    private static string[] Everything(CultureInfo culture)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            using var folder = new TemporaryFolder();
            var table = folder.Write("a.csv", "JOB ID,MOLD,QUANTITY,MACHINE,CYCLE TIME (MIN),DUE,FAMILY\nI1,FI,\"1,200\",M,0.5,4 APRIL 2027,PINK\nI2,fi,3,M,0.25,2027-02-27,pink\n");
            var (plant, notes) = Spreadsheet.Read(table, new() { Start = new DateTime(2027, 3, 1), SpreadPercent = (2.5, 7.5) });
            plant.SaveWorkbook(folder["a.xlsx"]);
            var result = MouldingInstance.Load(Stored.PathOf("instance.json")).Solve(Budget.Evaluations(300), new() { Seed = -5, Threads = 1, KeepHistory = true, Checkpoint = new(folder["run"]) });
            var study = new Study { Problems = [StudyProblem.Of(StandardProblem.Srn())], Optimizers = [new Nsga2(), new Mopio()], Budget = Budget.Stagnation(100, 0.25), SeedCount = 2 }.Run(folder["study"], new() { Threads = 1 });
            Report.Of(result).With(Charts.Front(result), Charts.Gantt(result.Recommended)).Save(folder["a.html"]);
            string[] texts =
            [
                .. notes, plant.ToJson(), Spreadsheet.Read(folder["a.xlsx"]).Instance.ToJson(), result.ToJson(), result.ToHtml(), $"{result}", $"{result.Recommended.Operations[0]}",
                $"{result.Recommended.Simulate()}", .. result.Export(folder["b.csv"]).Select(File.ReadAllText), File.ReadAllText(folder["a.html"]),
                File.ReadAllText(folder["study/study.json"]), File.ReadAllText(folder["study/tables.tex"]), study.Tests().ToCsv(), study.ToHtml(),
                Assert.Throws<InvalidInputException>(() => MouldingInstance.Parse(plant.ToJson().Replace("\"batch\":3", "\"batch\":-3,\"weight\":-1.5"))).Message,
            ];
            return Array.ConvertAll(texts, text => WallClock().Replace(text, ""));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Test]
    public void Nothing_depends_on_the_culture([Values("de-DE", "tr-TR", "sv-SE", "ar-SA")] string name)
    {
        var culture = CultureInfo.GetCultureInfo(name);
        // Not Assume: an inconclusive test is counted neither as failed nor as skipped.
        if (1.5.ToString(culture) == "1.5")
            Assert.Ignore($"This machine has no data for {name}.");
        Assert.That(Everything(culture), Is.EqualTo(Everything(CultureInfo.InvariantCulture)));
    }

    [GeneratedRegex("""(?<="seconds": |anneal in )[0-9.]+""")]
    private static partial Regex WallClock();
}
