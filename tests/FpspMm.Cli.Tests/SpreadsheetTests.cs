namespace FpspMm.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public class SpreadsheetTests
{
    [Test]
    public void One_table_is_solved_into_every_format()
    {
        using var folder = new TemporaryFolder();
        var output = Tool.Output("solve", Places.InRepository("samples/instances/20x2x4.csv"), "--maintenance", "wong2012", "--evaluations", "2000",
            "-o", folder["a.json"], "-o", folder["a.html"], "-o", folder["a.xlsx"], "-o", folder["a.csv"]);
        Assert.That(output, Does.Contain("The times name no unit").And.Contain("Maintenance: machines wong2012"));
        Assert.That(Directory.GetFiles(folder.Root).Select(Path.GetFileName), Is.EquivalentTo(new[] { "a.json", "a.html", "a.xlsx", "a.csv", "a.front.csv", "a.maintenance.csv" }));

        File.Delete(folder["a.html"]);
        Tool.Output("report", Places.SampleInstance("20x2x4"), folder["a.json"], "--solution", "2");
        Assert.That(File.ReadAllText(folder["a.html"]), Does.Contain("\"opened\":1,"));
    }

    [Test]
    public void A_plant_goes_to_a_workbook_and_back_and_a_template_is_never_overwritten()
    {
        using var folder = new TemporaryFolder();
        Tool.Output("convert", Places.SampleInstance("plant"), folder["a.xlsx"]);
        Tool.Output("convert", folder["a.xlsx"], "--output", folder["a.json"]);
        Assert.That(File.ReadAllText(folder["a.json"]), Is.EqualTo(Problems.Moulding.MouldingInstance.Load(Places.SampleInstance("plant")).ToJson()));
        Assert.That(Tool.Run("convert", "--template", folder["a.xlsx"]), Has.Property("Status").EqualTo(1).And.Property("Error").Contains("may be filled in"));
    }

    [Test]
    public void A_warning_stands_apart_from_the_notes_and_strict_makes_it_a_fault()
    {
        using var folder = new TemporaryFolder();
        string[] call = ["convert", folder.Write("a.csv", "Job,Mould,Qty,Press,Cycle (s)\nA,Kappe Gro\u0308ße,5,P1,0\nB,Kappe Größe,5,P2,0\n"), folder["a.json"]];

        var strict = Tool.Run([.. call, "--strict"]);
        Assert.That((strict.Status, File.Exists(folder["a.json"])), Is.EqualTo((1, false)));
        Assert.That(strict.Error, Does.StartWith("error:").And.Contain("takes no time"));

        var lenient = Tool.Run(call);
        Assert.That(lenient.Status, Is.Zero);
        Assert.That(lenient.Error, Does.StartWith("warning: sheet 'a', row 2").And.Contain("takes no time"));
        Assert.That(lenient.Output, Does.Contain("The machines, as the cells name them (2): 'P1', 'P2'.").And.Contain("1 mould").And.Not.Contain("takes no time"));
    }

    [Test]
    public void Each_option_that_an_error_names_settles_it()
    {
        using var folder = new TemporaryFolder();
        string[] call = ["convert", folder.Write("a.csv", "poNo;Tool;Qty;Press;Unit time;Due\n[bold];F;5;M;1,200;03/04/2027\n"), folder["a.json"], "--column", "poNo=job"];
        Assert.That(Tool.Run(call), Has.Property("Status").EqualTo(1).And.Property("Error").Contains("--decimal").And.Property("Error").Contains("--date-order"));
        Tool.Output([.. call, "--decimal", "comma", "--date-order", "month-first", "--start", "2027-03-01", "--unit", "hours", "--spread", "0,25"]);
        Assert.That(File.ReadAllText(folder["a.json"]), Does.Contain("\"id\":\"[bold]\"").And.Contain("[1.2,1.2,1.5]").And.Contain("\"due\":72"));
    }

    [Test]
    public void One_table_gets_its_operators_from_an_option()
    {
        using var folder = new TemporaryFolder();
        string[] call = ["convert", folder.Write("a.csv", "Job,Mould,Qty,Press,Cycle (s),Operators\nA,F,5,P1,9,0.5\n"), folder["a.json"]];

        Assert.That(Tool.Run(call).Error, Does.StartWith("warning:").And.Contain("--pool operators="));
        Assert.That(Tool.Run([.. call, "--pool", "operators"]).Error, Does.Contain("--pool is 'operators'"));
        Tool.Output([.. call, "--pool", "operators=2.5"]);

        Assert.That(File.ReadAllText(folder["a.json"]), Does.Contain("\"capacity\":2.5").And.Contain("\"runNeeds\":{\"operators\":0.5}"));
        Assert.That(Tool.Run("convert", folder["a.json"], folder["b.json"], "--pool", "operators=3").Error, Does.Contain("--pool is for spreadsheets"));
    }

    [Test]
    public void The_list_of_the_pools_never_overwrites_an_input()
    {
        using var folder = new TemporaryFolder();
        const string Table = "Job,Mould,Qty,Press,Cycle (s),Operators\nA,F,5,P1,9,1\n";

        var outcome = Tool.Run("solve", folder.Write("a.pools.csv", Table), "--pool", "operators=1", "--evaluations", "10", "-o", folder["a.csv"]);

        Assert.That(outcome.Error, Does.StartWith("error:").And.Contain("a.pools.csv"));
        Assert.That(File.ReadAllText(folder["a.pools.csv"]), Is.EqualTo(Table));
    }

    [TestCase("orders.csv", "", true)]
    [TestCase("orders.csv", "--objectives=expectedMakespan", false)]
    [TestCase("unnamed.json", "", true)]
    [TestCase("named.json", "", false)]
    public void Due_dates_that_no_objective_counts_are_pointed_out_unless_that_was_chosen(string file, string option, bool isWarned)
    {
        const string Json = """
            "format": "fpspmm-instance", "version": 1, "machines": [{"id": "P1"}], "moulds": [{"id": "F", "unitTime": 1}],
            "jobs": [{"id": "A", "mould": "F", "batch": 1, "due": 5}]
            """;
        using var folder = new TemporaryFolder();
        folder.Write("orders.csv", "Job,Mould,Batch,Machines,Cycle time (s),Due\nA,F1,900,P1,30,2027-03-04");
        folder.Write("unnamed.json", $"{{{Json}}}");
        folder.Write("named.json", $"{{\"objectives\": [\"expectedMakespan\", \"robustness\"], {Json}}}");

        var outcome = Tool.Run(["solve", folder[file], "--start", "2027-03-01", "--evaluations", "10", .. option.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.That((outcome.Status, outcome.Error.Contains("add --objectives expectedTardiness")), Is.EqualTo((0, isWarned)));
    }
}
