using ClosedXML.Excel;
using FpspMm.Problems.Moulding.Tests;

namespace FpspMm.Spreadsheets.Tests;

[Parallelizable(ParallelScope.All)]
public class WorkbookTests
{
    private static readonly string[] s_awkward = ["=1+2", "</script>", "[bold]", "007", " a ", "a/b", "A/B", "\"q\"", "'x", "#N/A", "1,200", "_x0041_", "Ωμέγα", "two\nlines", "Total"];

    private static string RoundTrip(MouldingInstance plant)
    {
        using var folder = new TemporaryFolder();
        plant.SaveWorkbook(folder["a.xlsx"]);
        return Spreadsheet.Read(folder["a.xlsx"]).Instance.ToJson();
    }

    private static MouldingInstance AwkwardlyNamed() => new MouldingInstanceBuilder
    {
        Name = "=name",
        Machines = [.. s_awkward.Select(id => new Machine(id) { Mounted = id, Family = id })],
        Moulds = [.. s_awkward.Select(id => new Mould(id, 1.0 / 3)), new("unfit", 1) { Machines = [] }],
        Jobs = [.. s_awkward.Select(id => new Job(id, id, 2) { Machines = [id, "a/b"], Family = id })],
        Changeovers = { new("a/b", "A/B", 2) },
    }.Build();

    [SeededProperty(MaxTest = 40)]
    public void Any_plant_survives_a_workbook(int seed)
    {
        var plant = RandomPlants.Plant(new Random(seed));
        Assert.That(RoundTrip(plant), Is.EqualTo(plant.ToJson()));
    }

    [Test]
    public void Any_name_survives_a_workbook() => Assert.That(RoundTrip(AwkwardlyNamed()), Is.EqualTo(AwkwardlyNamed().ToJson()));

    [Test]
    public void A_real_plant_survives_a_workbook_and_LibreOffice()
    {
        var plant = MouldingInstance.Load(Places.Reference("instances/plant-quarter.json"));
        Assert.That(RoundTrip(plant), Is.EqualTo(plant.ToJson()));
        using var folder = new TemporaryFolder();
        plant.SaveWorkbook(folder["a.xlsx"]);
        AwkwardlyNamed().SaveWorkbook(folder["b.xlsx"]);
        foreach (var format in new[] { "xlsx", "xls" })
        {
            Command.Run(Places.Program("soffice"), $"-env:UserInstallation={new Uri(folder["profile"])}", "--headless", "--convert-to", format, "--outdir", folder["saved"], folder["a.xlsx"], folder["b.xlsx"]);
            Assert.That(Spreadsheet.Read(folder[$"saved/a.{format}"]).Instance.ToJson(), Is.EqualTo(plant.ToJson()));
            Assert.That(Spreadsheet.Read(folder[$"saved/b.{format}"]).Instance.ToJson(), Is.EqualTo(AwkwardlyNamed().ToJson()));
        }
    }

    [Test]
    public void The_template_can_be_solved_as_it_is_and_has_nothing_that_is_ignored()
    {
        using var folder = new TemporaryFolder();
        Spreadsheet.SaveTemplate(folder["t.xlsx"]);
        var (plant, notes) = Spreadsheet.Read(folder["t.xlsx"]);
        Assert.That(plant.Solve(Budget.Evaluations(100)).Recommended.Operations, Has.Count.EqualTo(3));
        Assert.That(notes, Has.None.Contains("Ignored"));
    }

    [Test]
    public void The_lists_have_real_dates_and_no_name_becomes_a_formula()
    {
        using var folder = new TemporaryFolder();
        var result = new MouldingInstanceBuilder
        {
            Clock = new Clock(new DateTime(2027, 3, 1, 6, 0, 0), TimeUnit.Hours),
            Machines = { new("@M") },
            Moulds = { new("-F", (1, 2, 3)) { SetupTime = 0.5 } },
            Jobs = { new("=1+2", "-F", 4) { Due = 8 } },
            MouldMaintenance = new([new() { Fixed = 1 }]) { MaxAge = 10 },
        }.Build().Solve(Budget.Evaluations(10));

        Assert.That(result.Export(folder["a.csv"]).Select(path => File.ReadLines(path).ElementAt(1)), Is.EqualTo(new[]
        {
            "'@M,1,'=1+2,'-F,4,2027-03-01 06:00:00,2027-03-01 06:30:00,2027-03-01 14:30:00,2027-03-01 10:30:00,2027-03-01 18:30:00,2027-03-01 14:00:00,likely,mould",
            "mould,'-F,'=1+2,2027-03-01 14:30:00,2027-03-01 10:30:00,2027-03-01 18:30:00,2027-03-01 15:30:00",
            "1,8.5,4,2027-03-01 14:30:00,2027-03-01 10:30:00,2027-03-01 18:30:00,yes,yes",
        }));
        Assert.That(() => result.Export(folder["a.html"]), Throws.ArgumentException.With.Message.Contains(".xlsx or .csv"));
        using var workbook = new XLWorkbook(result.Export(folder["a.xlsx"]).Single());
        Assert.That((workbook.Worksheet("Work list").Cell("C2").GetText(), workbook.Worksheet("Work list").Cell("H2").GetDateTime()), Is.EqualTo(("=1+2", new DateTime(2027, 3, 1, 14, 30, 0))));
        Assert.That(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()).Where(cell => cell.HasFormula), Is.Empty);
    }
}
