namespace FpspMm.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public class LearnTests
{
    private static readonly string s_plant = Places.SampleInstance("plant");

    [Test]
    public void The_sample_is_learnt_with_its_evidence()
    {
        using var folder = new TemporaryFolder();
        var report = Places.InRepository("samples/instances/plant.shifts.csv");

        var printed = Tool.Output("learn", s_plant, report, "--shift-hours", "8", "--output", folder["learnt.json"]);

        Assert.That(printed, Does.Match(@"Clip .* 24 -> 22 ").And.Contain("held out").And.Contain("--draws per-mould"));
        Assert.That(File.ReadAllText(folder["learnt.json"]), Does.Contain("\"cavities\":22"));
    }

    [Test]
    public void Learnt_rates_serve_a_plant_with_other_orders_and_another_unit()
    {
        using var folder = new TemporaryFolder();
        string Plant(string name, string unit, string mould, string job) => folder.Write(name, $$"""
            {"format": "fpspmm-instance", "version": 2, "clock": {"origin": "2027-03-01", "unit": "{{unit}}"}, "machines": [{"id": "P"}],
             "moulds": [{"id": "Lid", {{mould}}}], "jobs": [{"id": "{{job}}", "mould": "Lid", "batch": 90}]}
            """);
        var learnt = Plant("learnt.json", "minutes", "\"unitTime\": 30, \"cavities\": 2, \"scrap\": 0.1", "A");

        Tool.Output("solve", Plant("plant.json", "hours", "\"unitTime\": 0.4, \"cavities\": 4", "B"), "--rates", learnt, "--evaluations", "10", "-o", folder["plan.json"]);

        Assert.That(File.ReadAllText(folder["plan.json"]), Does.Contain("\"makespan\": [25,25,25]"));
    }

    [Test]
    public void One_mapping_serves_the_orders_and_the_report_and_a_workbook_comes_out()
    {
        using var folder = new TemporaryFolder();
        var orders = folder.Write("orders.csv", "Ref,Form,Machine,Batch,Cycle (s)\nA,Lid,P1,9000,36");
        var report = folder.Write("week.csv", "Press,Form,Hours,Strokes\nP1,Lid,120,10000");
        string[] call = ["learn", orders, report, "--unit", "seconds", "--column", "Ref=job", "--column", "Form=mould", "--column", "Strokes=shots"];

        Assert.That(Tool.Output([.. call, "-o", folder["learnt.xlsx"]]), Does.Match(@"Lid +36\.00 +[0-9.]+ +4[23]\."));
        Assert.That(Tool.Output("check", folder["learnt.xlsx"]), Does.Contain("1 job"));
        Assert.That(Tool.Run([.. call, "--column", "Stroke=shots"]).Error, Does.Contain("no table has the column 'Stroke'"));
    }

    [Test]
    public void A_report_of_unknown_moulds_is_refused_by_its_row_and_no_file_is_lost()
    {
        using var folder = new TemporaryFolder();
        var report = folder.Write("week.csv", "Press,Mould,Hours,Shots\nP350,Crates,8,600");
        var earlier = folder.Write("learnt.json", "last week's");

        var outcome = Tool.Run("learn", s_plant, report, "-o", earlier);

        Assert.That(outcome.Status, Is.EqualTo(1));
        Assert.That(outcome.Error, Does.Contain("sheet 'week', row 2: the instance has no mould 'Crates'").And.Contain("Did you mean 'Crate'?"));
        Assert.That(File.ReadAllText(earlier), Is.EqualTo("last week's"));
    }

    [Test]
    public void No_input_is_written_over([Values("plant.json", "week.xlsx")] string output)
    {
        using var folder = new TemporaryFolder();

        var outcome = Tool.Run("learn", folder.Write("plant.json", "input"), folder.Write("week.xlsx", "input"), "-o", folder[output]);

        Assert.That(outcome, Has.Property("Status").EqualTo(2).And.Property("Error").Contains("also an input"));
        Assert.That(File.ReadAllText(folder[output]), Is.EqualTo("input"));
    }
}
