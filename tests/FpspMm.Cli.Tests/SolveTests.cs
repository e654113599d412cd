using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FpspMm.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public class SolveTests
{
    private static readonly string s_small = Places.SampleInstance("7x2x3");

    [Test]
    public void Schedules_pass_the_check_and_are_the_same_on_one_and_two_threads([Values("anneal", "mopio", "nsga2", "mopso")] string optimizer)
    {
        using var folder = new TemporaryFolder();
        var instance = Places.SampleInstance("60x9x15");
        string Solve(string threads)
        {
            var output = folder[threads + ".json"];
            Assert.That(Tool.Output("solve", instance, "--optimizer", optimizer, "--evaluations", "5000", "--threads", threads, "--output", output),
                Does.Contain("5,000 evaluations").And.Contain("<- recommended"));
            return JsonNode.Parse(File.ReadAllText(output))["solutions"].ToJsonString();
        }
        Assert.That(Solve("2"), Is.EqualTo(Solve("1")));
        Assert.That(Tool.Output("check", instance, folder["1.json"]), Does.Contain("The result is valid"));
    }

    [Test]
    public void Results_pass_the_exact_checker([Values("anneal", "mopio", "nsga2", "mopso")] string optimizer)
    {
        using var folder = new TemporaryFolder();
        var (checker, instance) = (Places.Reference("check_result.py"), Places.SampleInstance("35x4x6"));
        Tool.Output("solve", instance, "--optimizer", optimizer, "--evaluations", "5000", "--output", folder["r.json"]);
        var outcome = Command.Run("python3", checker, instance, folder["r.json"]);
        Assert.That(outcome.Output + outcome.Error, Does.StartWith("ok:"));
    }

    [Test]
    public void Options_replace_the_instance_s_maintenance_and_objectives()
    {
        using var folder = new TemporaryFolder();
        Tool.Output("solve", s_small, "--evaluations", "500", "--maintenance", "none", "--objectives", "expectedMakespan", "-o", folder["r.json"]);
        var only = JsonNode.Parse(File.ReadAllText(folder["r.json"]))["solutions"].AsArray().Single();
        Assert.That((only["objectives"].AsArray().Count, only["maintenance"].AsArray().Count), Is.EqualTo((1, 0)));
        Assert.That(Tool.Run("check", s_small, folder["r.json"]), Has.Property("Status").EqualTo(1).And.Property("Error").Contains("it is forced"));
    }

    [Test]
    public void A_warm_start_is_kept_and_the_gap_is_shown()
    {
        using var folder = new TemporaryFolder();
        Tool.Output("solve", s_small, "--evaluations", "50000", "--front-size", "2", "-o", folder["r.json"]);
        var output = Tool.Output("solve", s_small, "--optimizer", "nsga2", "--encoding", "direct", "--evaluations", "2", "--warm-start", folder["r.json"], "-o", folder["r.json"]);
        Assert.That(output, Does.Contain("Front: 2 schedules").And.Contain("622.3").And.Contain("670.0").And.Contain("Lower bound"));
        Assert.That((double)JsonNode.Parse(File.ReadAllText(folder["r.json"]))["lowerBound"], Is.InRange(500, 622.25));
    }

    [Test]
    public void A_faulty_instance_exits_with_1_and_leaves_the_output_alone()
    {
        using var folder = new TemporaryFolder();
        var faulty = folder.Write("faulty.json", File.ReadAllText(s_small).Replace("\"mould\": \"F3\"", "\"mould\": \"F4\""));
        var outcome = Tool.Run("solve", faulty, "--output", folder.Write("r.json", "earlier"));
        Assert.That((outcome.Status, outcome.Output, File.ReadAllText(folder["r.json"])), Is.EqualTo((1, "", "earlier")));
        Assert.That(outcome.Error, Does.Contain("has 2 faults").And.Contain("job 'J4'").And.Contain("job 'J5'").And.Not.Contain("   at "));
    }

    [TestCase(2, "Did you mean 'mopio'?", "--optimizer", "mopoi")]
    [TestCase(2, "--seconds is '-1'", "--seconds", "-1")]
    [TestCase(2, "--threads is 'two'", "--threads", "two")]
    [TestCase(2, "Choose one", "--seconds", "1", "--evaluations", "9")]
    [TestCase(2, "which chooses the format", "--output", "r.txt")]
    [TestCase(2, "--speed", "--speed")]
    [TestCase(1, "its folder does not exist", "--seconds", "9999", "--output", "absent/r.json")]
    public void A_wrong_call_is_refused_before_the_search(int status, string message, params string[] options) =>
        Assert.That(Tool.Run(["solve", s_small, .. options]), Has.Property("Status").EqualTo(status).And.Property("Error").Contains(message));

    [Test]
    public void The_instance_is_never_overwritten()
    {
        using var folder = new TemporaryFolder();
        var instance = folder.Write("a.json", File.ReadAllText(s_small));
        Assert.That(Tool.Run("solve", instance, "-o", instance).Error, Does.Contain("also an input"));
        Assert.That(File.ReadAllText(instance), Is.EqualTo(File.ReadAllText(s_small)));
    }

    [Test]
    public void Names_cannot_command_the_terminal()
    {
        using var folder = new TemporaryFolder();
        var instance = folder.Write("a.json", File.ReadAllText(s_small).Replace("J1", "[bold]\\u001b[2J"));
        Assert.That(Tool.Output("solve", instance, "--evaluations", "100"), Does.Contain("[bold]\\u001b[2J").And.Not.Contain('\u001b'));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void An_interrupted_search_saves_the_best_so_far()
    {
        using var folder = new TemporaryFolder();
        var process = Tool.Start("solve", s_small, "--seconds", "9999", "--output", folder["r.json"]);
        // Starting takes far less processor time than this.
        Tool.WaitFor(process, () => process.TotalProcessorTime > TimeSpan.FromSeconds(2));
        Assert.That(Tool.Interrupt(process), Has.Property("Status").Zero.And.Property("Output").Contains("interrupted"));
        Assert.That(Tool.Output("check", s_small, folder["r.json"]), Does.Contain("The result is valid"));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void A_run_resumed_in_a_new_process_equals_an_unbroken_one([Values("anneal", "mopso")] string optimizer)
    {
        using var folder = new TemporaryFolder();
        string[] solve = ["solve", Places.SampleInstance("20x2x4"), "--optimizer", optimizer, "--threads", "1"];
        var (budget, made) = InterruptMidway(solve, folder["run"]);
        string[] call = [.. solve, "--evaluations", $"{budget}"];

        // Starting afresh would end the same too. A budget that is already spent shows how much the file holds.
        var held = EvaluationsIn(Tool.Output([.. solve, "--evaluations", "1", "--checkpoint", CopyOf(folder["run"])]));
        Assert.That(held, Is.InRange(made / 2, made));

        Tool.Output([.. call, "--checkpoint", folder["run"], "-o", folder["resumed.json"]]);
        Tool.Output([.. call, "-o", folder["unbroken.json"]]);
        string[] Lines(string file) => [.. File.ReadLines(folder[file]).Where(line => !line.Contains("\"seconds\""))];
        Assert.That(Lines("resumed.json"), Is.EqualTo(Lines("unbroken.json")));
        Assert.That(Tool.Run("solve", s_small, "--checkpoint", folder["run"]), Has.Property("Status").EqualTo(1).And.Property("Error").Contains("from another run"));
    }

    [Test]
    public void A_generated_instance_is_valid_and_the_same_in_a_file_as_on_standard_output()
    {
        using var folder = new TemporaryFolder();
        Tool.Output("generate", "12x3x4", "--seed", "5", "--output", folder["a.json"]);
        Assert.That(Tool.Output("generate", "12x3x4", "--seed", "5"), Is.EqualTo(File.ReadAllText(folder["a.json"])));
        Assert.That(Tool.Output("check", folder["a.json"]), Does.Contain("12 jobs, 3 machines, 4 moulds"));
        Assert.That(Tool.Run("generate", "0x3x4"), Has.Property("Status").EqualTo(2).And.Property("Error").Contains("0 jobs"));
    }

    /// <summary>A signal that comes too late is tried again on a longer run, and one that comes too early after a longer wait.</summary>
    private static (long Budget, long Made) InterruptMidway(string[] solve, string checkpoint)
    {
        const int MostTries = 6;
        // A walk that is cut short is not saved, so the run must be well past its first.
        const double LeastShare = 0.02;
        var budget = 800_000L;
        var wait = TimeSpan.FromMilliseconds(150);
        for (var tries = 0; tries < MostTries; tries++)
        {
            File.Delete(checkpoint);
            var process = Tool.Start([.. solve, "--evaluations", $"{budget}", "--checkpoint", checkpoint]);
            Tool.WaitFor(process, () => File.Exists(checkpoint));
            Thread.Sleep(wait);
            var outcome = Tool.Interrupt(process);

            if (outcome.Status != 0 || !outcome.Output.Contains("interrupted"))
                budget *= 2;
            else if (EvaluationsIn(outcome.Output) < LeastShare * budget)
                wait *= 3;
            else
                return (budget, EvaluationsIn(outcome.Output));
        }
        throw new AssertionException($"None of {MostTries} searches was interrupted midway.");
    }

    private static long EvaluationsIn(string output)
    {
        var figure = Regex.Match(output, @"([\d,]+) evaluations? in").Groups[1].Value;
        return long.Parse(figure, NumberStyles.AllowThousands, CultureInfo.InvariantCulture);
    }

    private static string CopyOf(string path) => new FileInfo(path).CopyTo(path + ".copy").FullName;
}
