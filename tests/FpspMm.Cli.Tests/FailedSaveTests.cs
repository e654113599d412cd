namespace FpspMm.Cli.Tests;

/// <summary>Targets that pass the check and fail afterwards. A folder in a file's place stops even the superuser.</summary>
[Parallelizable(ParallelScope.All)]
[Platform(Exclude = "Win")]
public class FailedSaveTests
{
    private const string Solve = "solve plant.json --evaluations 500 ";
    private const string Replan = "replan plant.json plan.json news.json --evaluations 500 ";
    private const string Compare = "compare zdt1 --optimizers nsga2 --seeds 2 --evaluations 200 -o study";

    private static void AssertValid(Desk desk, string instance, string result) =>
        Assert.That(desk.Run($"check {instance} {result}").Output, Does.Contain("The result is valid"));

    private static FileStream Hold(string path) => File.Open(path, FileMode.Open, FileAccess.Read, FileShare.None);

    [Test]
    public void The_other_outputs_are_written()
    {
        using var desk = new Desk();

        var outcome = desk.Run(Solve + "-o a.html -o a.csv -o a.xlsx -o a.json", heldAt: "plant.json", () => desk.With("a.html/; a.csv/"));

        Assert.That(outcome.Status, Is.EqualTo(1));
        Assert.That(outcome.Error, Does.Contain("Cannot write a.html").And.Contain("Cannot write a.csv"));
        Assert.That(outcome.Error, Does.Contain("Written all the same: a.maintenance.csv, a.front.csv"));
        Assert.That(outcome.Output, Does.Contain("<- recommended").And.Contain("Wrote a.xlsx").And.Not.Contain("Wrote a.html"));
        Assert.That(new[] { desk["a.xlsx"], desk["a.front.csv"], desk["a.maintenance.csv"] }, Has.All.Matches<string>(File.Exists));
        Assert.That(desk.Rescued(), Is.Empty);
        AssertValid(desk, "plant.json", "a.json");
    }

    [TestCase("-o a.json", "a.json/")]
    [TestCase("-o a.json -o a.xlsx", "a.json/; a.xlsx/")]
    [TestCase("-o a.json -o a.html", "a.json/")]
    [TestCase("-o a.csv", "a.front.csv/")]
    public void A_search_that_no_output_holds_is_rescued(string outputs, string obstacles)
    {
        using var desk = new Desk();

        var outcome = desk.Run(Solve + outputs, heldAt: "plant.json", () => desk.With(obstacles));

        var rescued = Path.GetFileName(desk.Rescued().Single());
        Assert.That(outcome, Has.Property("Status").EqualTo(1).And.Property("Error").Contains(rescued));
        AssertValid(desk, "plant.json", rescued);
    }

    [Test]
    public void Without_the_output_s_folder_the_current_one_takes_the_result()
    {
        using var desk = new Desk().With("gone/");

        desk.Run(Solve + "-o gone/a.json", heldAt: "plant.json", () => Directory.Delete(desk["gone"]));

        AssertValid(desk, "plant.json", Path.GetFileName(desk.Rescued().Single()));
    }

    [Test]
    public void A_replan_is_rescued_with_its_instance([Values("a.json/", "a.instance.json/")] string obstacle)
    {
        using var desk = new Desk();

        var outcome = desk.Run(Replan + "-o a.json -o a.html", heldAt: "news.json", () => desk.With(obstacle));

        var rescued = Array.ConvertAll(desk.Rescued(), Path.GetFileName);
        Assert.That(rescued, Has.Length.EqualTo(2));
        Assert.That(outcome, Has.Property("Status").EqualTo(1).And.Property("Error").Contains(rescued[0]).And.Property("Error").Contains(rescued[1]));
        Assert.That(desk["a.html"], Does.Exist);
        AssertValid(desk, rescued[0], rescued[1]);
    }

    [Test]
    public void A_search_outlives_its_checkpoint([Values] bool hasOutput)
    {
        using var desk = new Desk().With("gone/");
        string[] output = hasOutput ? ["-o", "a.json"] : [];
        var process = Tool.StartIn(desk[""], ["solve", "plant.json", "--seconds", "9999", "--checkpoint", "gone/run", .. output]);
        Tool.WaitFor(process, () => File.Exists(desk["gone/run"]));

        Directory.Delete(desk["gone"], recursive: true);
        var outcome = Tool.Interrupt(process);

        Assert.That(outcome, Has.Property("Status").EqualTo(1).And.Property("Error").StartsWith("error: Cannot write gone/run"));
        Assert.That(desk.Rescued(), Has.Length.EqualTo(hasOutput ? 0 : 1));
        AssertValid(desk, "plant.json", hasOutput ? "a.json" : Path.GetFileName(desk.Rescued()[0]));
    }

    [Test]
    public void A_target_that_is_in_use_is_named_before_the_search()
    {
        using var desk = new Desk().With("a.front.csv");
        using var excel = Hold(desk["a.front.csv"]);

        var outcome = desk.Run(Solve + "-o a.csv");

        Assert.That((outcome.Status, outcome.Output), Is.EqualTo((1, "")));
        Assert.That(outcome.Error, Does.StartWith("error: Cannot write a.front.csv: it is in use by another program. Close it"));
    }

    [Test]
    public void A_target_that_is_opened_during_the_search_is_named_and_left_alone()
    {
        using var desk = new Desk();
        File.Copy(Places.InRepository("tests/Fixtures/release-1.1.0/untouched-plan.xlsx"), desk["a.xlsx"]);
        var before = File.ReadAllBytes(desk["a.xlsx"]);
        FileStream excel = null;

        var outcome = desk.Run(Solve + "-o a.xlsx -o a.json", heldAt: "plant.json", () => excel = Hold(desk["a.xlsx"]));
        excel.Dispose();

        Assert.That(outcome, Has.Property("Status").EqualTo(1).And.Property("Error").Contains("Cannot write a.xlsx: it is in use"));
        Assert.That(File.ReadAllBytes(desk["a.xlsx"]), Is.EqualTo(before));
        AssertValid(desk, "plant.json", "a.json");
    }

    [Test]
    public void A_reader_is_no_obstacle()
    {
        using var desk = new Desk();
        using var reader = File.OpenRead(desk["plan.json"]);

        Assert.That(desk.Run(Solve + "-o plan.json").Status, Is.Zero);
    }

    [Test]
    public void A_name_that_is_too_long_is_refused_before_the_search()
    {
        using var desk = new Desk();

        var outcome = desk.Run(Solve + $"-o {new string('a', 300)}.json");

        Assert.That((outcome.Status, outcome.Output), Is.EqualTo((1, "")));
        Assert.That(outcome.Error, Does.Contain("its name is too long"));
    }

    [Test]
    public void A_study_checks_its_tables_before_any_run([Values("summary.csv", "report.html")] string file)
    {
        using var desk = new Desk();
        desk.Run(Compare);
        Directory.Delete(desk["study/runs"], recursive: true);
        File.Delete(desk[$"study/{file}"]);

        var outcome = desk.With($"study/{file}/").Run(Compare);

        Assert.That(outcome, Has.Property("Status").EqualTo(1).And.Property("Error").Contains($"Cannot write study/{file}"));
        Assert.That(desk["study/runs"], Does.Not.Exist);
    }

    [Test]
    public void A_study_whose_table_fails_writes_the_rest_and_prints_its_comparison()
    {
        using var desk = new Desk();
        desk.Run(Compare);
        string[] others = [desk["study/summary.csv"], desk["study/tables.tex"], desk["study/report.html"]];
        foreach (var file in others.Append(desk["study/runs.csv"]))
            File.Delete(file);

        var outcome = desk.Run(Compare, heldAt: "study/runs/zdt1.nsga2.1.json", () => desk.With("study/runs.csv/"));

        Assert.That(outcome, Has.Property("Status").EqualTo(1).And.Property("Error").Contains("Cannot write study/runs.csv"));
        Assert.That(outcome.Output, Does.Contain("Comparison by hypervolume"));
        Assert.That(others, Has.All.Matches<string>(File.Exists));
    }
}
