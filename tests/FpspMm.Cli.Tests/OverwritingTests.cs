namespace FpspMm.Cli.Tests;

/// <summary>No spelling of a target harms another file. <see cref="Desk.With"/> explains the layouts.</summary>
[Parallelizable(ParallelScope.All)]
public class OverwritingTests
{
    private const string Solve = "solve --evaluations 50 ";
    private const string Replan = "replan --evaluations 50 plant.json plan.json ";
    private const string Compare = "compare --optimizers nsga2 --seeds 1 --evaluations 50 ";
    private const string AnInput = "also an input";
    private const string AmongTables = "among the CSV files";
    private const string AnOutput = "the same file as";

    [Platform(Exclude = "Win", Reason = "Making links takes a privilege there.")]
    [TestCase("current.json -> plant.json", Solve + "current.json -o plant.json", AnInput)]
    [TestCase("out.json -> plant.json", Solve + "plant.json -o out.json", AnInput)]
    [TestCase("a.json -> b.json; b.json -> $/c.json; c.json -> ./plant.json", Solve + "a.json -o b.json", AnInput)]
    [TestCase("here -> .", Solve + "plant.json -o here/here/plant.json", AnInput)]
    [TestCase("a/b/; a/in.json = plant.json; link -> a/b; a/b/out.json -> ../in.json", Solve + "a/in.json -o link/out.json", AnInput)]
    [TestCase("a/b/; a/in.json = plant.json; link -> a/b; out.json -> link/../in.json", Solve + "a/in.json -o out.json", AnInput)]
    [TestCase("a/b/; a/in.json = plant.json; link -> a/b", Solve + "a/in.json -o link/../in.json", AnInput)]
    [TestCase("a/b/; a/in.json = plant.json; link -> a/b", Solve + "link/../in.json -o a/in.json", AnInput)]
    [TestCase("orders.csv; tables/; tables/Jobs.csv -> ../orders.csv", Solve + "tables -o orders.csv", AnInput)]
    [TestCase("tables/; tables/Jobs.csv; link -> tables", Solve + "tables -o link/new.csv", AmongTables)]
    [TestCase("tables/; tables/Jobs.csv; out.json -> tables/Jobs.csv", Solve + "tables -o out.json", AmongTables)]
    [TestCase("tables/; tables/Jobs.csv", Solve + "tables --checkpoint tables/run.txt", AmongTables)]
    [TestCase("a.front.csv; in.csv -> a.front.csv", Solve + "in.csv -o a.csv", "writes 'a.front.csv', which is also an input")]
    [TestCase("here -> .; a.maintenance.csv", Solve + "a.maintenance.csv -o here/a.csv", AnInput)]
    [TestCase("out.html -> plan.json", Solve + "plant.json --warm-start plan.json -o out.html", AnInput)]
    [TestCase("", Solve + "plant.json --warm-start plan.json --checkpoint plan.json", AnInput)]
    [TestCase("run -> plant.json", Solve + "plant.json --checkpoint run", AnInput)]
    [TestCase("", Solve + "plant.json --checkpoint out.json -o out.json", AnOutput)]
    [TestCase("run -> out.front.csv", Solve + "plant.json --checkpoint run -o out.csv", AnOutput)]
    [TestCase("out.html -> out.json", Solve + "plant.json -o out.json -o out.html", AnOutput)]
    [TestCase("", Solve + "plant.json -o a.csv -o a.front.csv", AnOutput)]
    [TestCase("now.json -> news.json", Replan + "now.json -o news.json", AnInput)]
    [TestCase("here -> .", Replan + "news.json -o here/plan.json", AnInput)]
    [TestCase("next.instance.json -> plant.json", Replan + "news.json -o next.json", AnInput)]
    [TestCase("", Replan + "news.json -o a.json -o a.instance.json", AnOutput)]
    [TestCase("plan.html -> plan.json", "report plant.json plan.json", AnInput)]
    [TestCase("current.json -> plant.json", "convert current.json plant.json", AnInput)]
    [TestCase("current.json -> plant.json", "generate --fuzzify current.json -o plant.json", AnInput)]
    [TestCase("study/; study/runs.csv; tables/; tables/Jobs.csv -> ../study/runs.csv", Compare + "tables -o study", AnInput)]
    public void A_target_that_is_another_file_of_the_call_is_refused(string layout, string call, string message)
    {
        using var desk = new Desk().With(layout);
        var before = desk.Contents();

        var outcome = desk.Run(call);

        Assert.That(desk.Contents(), Is.EqualTo(before));
        Assert.That(outcome, Has.Property("Status").EqualTo(2).And.Property("Error").Contains(message));
    }

    [Platform(Exclude = "Win")]
    [TestCase("tables.md")]
    [TestCase("report.html")]
    [TestCase("fronts/plant.nsga2.1.csv")]
    public void A_study_s_file_that_links_to_its_problem_is_refused(string file)
    {
        using var desk = new Desk();
        desk.Run(Compare + "plant.json -o study");
        File.Delete(desk["study/runs/plant.nsga2.1.json"]);
        File.Delete(desk[$"study/{file}"]);
        var before = desk.With($"study/{file} -> $/plant.json").Contents();

        var outcome = desk.Run(Compare + "plant.json -o study");

        Assert.That(desk.Contents(), Is.EqualTo(before));
        Assert.That(outcome, Has.Property("Status").EqualTo(2).And.Property("Error").Contains(AnInput));
    }

    [Platform(Exclude = "Win")]
    [TestCase("a/b/out.json -> ../x.json", "link/out.json")]
    [TestCase("out.json -> link/../x.json", "out.json")]
    [TestCase("", "link/../x.json")]
    public void A_step_up_from_a_linked_folder_leads_where_the_system_says(string layout, string output)
    {
        using var desk = new Desk().With($"a/b/; link -> a/b; x.json = news.json; {layout}");

        var outcome = desk.Run(Solve + $"plant.json -o {output}");

        Assert.That(outcome.Status, Is.Zero);
        Assert.That(File.ReadAllText(desk["x.json"]), Does.Contain("fpspmm-news"));
        Assert.That(File.ReadAllText(desk["a/x.json"]), Does.Contain("fpspmm-result"));
    }

    [Platform(Exclude = "Win")]
    [TestCase("", "plant.json --warm-start plan.json -o plan.json", "plan.json")]
    [TestCase("last.json -> plan.json", "plant.json --warm-start last.json -o plan.json", "plan.json")]
    [TestCase("", "plant.json -o out.json -o ./out.json", "out.json")]
    [TestCase("a/; out.json -> a/new.json", "plant.json -o out.json", "a/new.json")]
    [TestCase("a/", "plant.json -o a/plant.json", "a/plant.json")]
    [TestCase("", "plant.json -o absent/../out.json", "out.json")]
    [TestCase("a/b/; link -> a/b", "link/../plant.json -o out.json", "out.json")]
    [TestCase("tables/; tables/Jobs.csv; tables/out.json = plan.json", "tables -o tables/out.json --checkpoint tables/run", "tables/out.json")]
    public void A_harmless_call_is_made(string layout, string call, string written)
    {
        using var desk = new Desk().With(layout);

        var outcome = desk.Run(Solve + call + " --seed 77");

        Assert.That((outcome.Status, outcome.Error), Is.EqualTo((0, "")));
        Assert.That(File.ReadAllText(desk[written]), Does.Contain("\"seed\": 77"));
    }

    [Test]
    public void A_study_may_be_kept_and_resumed_among_its_problem_s_tables()
    {
        using var desk = new Desk().With("tables/; tables/Jobs.csv");

        var first = desk.Run(Compare + "tables -o tables");
        var second = desk.Run(Compare + "tables -o tables");

        Assert.That((first.Status, second.Status), Is.EqualTo((0, 0)));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Writing_a_hard_link_of_the_input_leaves_the_input_as_it_was()
    {
        using var desk = new Desk();
        Assert.That(Command.Run("ln", desk["plant.json"], desk["twin.json"]).Status, Is.Zero);

        var outcome = desk.Run(Solve + "plant.json -o twin.json");

        Assert.That(outcome.Status, Is.Zero);
        Assert.That(File.ReadAllText(desk["plant.json"]), Does.Contain("fpspmm-instance"));
    }

    [Platform(Exclude = "Win")]
    [TestCase("a.json -> b.json; b.json -> a.json", "its links form a loop")]
    [TestCase("a.json -> absent/../plant.json", "its folder does not exist")]
    public void A_link_that_leads_nowhere_is_refused(string layout, string message)
    {
        using var desk = new Desk().With(layout);

        var outcome = desk.Run(Solve + "plant.json -o a.json");

        Assert.That(outcome, Has.Property("Status").EqualTo(1).And.Property("Error").Contains($"Cannot write a.json: {message}"));
    }

    /// <summary>Point TMPDIR at a mount of the other kind to try both sides.</summary>
    [TestCase("", "plant.json -o PLANT.json")]
    [TestCase("sub/; sub/in.json = plant.json", "sub/in.json -o SUB/in.json")]
    [TestCase("tables/; tables/Jobs.csv", "tables -o TABLES/new.csv")]
    [TestCase("", "plant.json -o new.json --checkpoint NEW.JSON")]
    public void Letter_case_counts_as_the_file_system_counts_it(string layout, string call)
    {
        using var desk = new Desk().With(layout).With("SUB/; TABLES/");
        var ignoresCase = File.Exists(desk["PLANT.JSON"]);
        var before = desk.Contents();

        var outcome = desk.Run(Solve + call);

        Assert.That(desk.Contents(), Is.SupersetOf(before));
        Assert.That(outcome.Status, Is.EqualTo(ignoresCase ? 2 : 0));
    }
}
