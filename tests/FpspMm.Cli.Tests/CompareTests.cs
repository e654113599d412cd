namespace FpspMm.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public class CompareTests
{
    [Test]
    public void A_study_killed_halfway_resumes_to_the_same_tables()
    {
        using var folder = new TemporaryFolder();
        string[] call = ["compare", "zdt1", Places.SampleInstance("20x2x4"), "--optimizers", "nsga2,mopso", "--seeds", "6", "--evaluations", "20000", "--population", "40", "--output"];
        var stored = KillHalfway(call, folder["killed"]).ToDictionary(path => path, File.ReadAllText);

        Assert.That(Tool.Run([.. call, folder["killed"]]), Has.Property("Status").Zero.And.Property("Output").Contains("mean rank"));
        Assert.That(Tool.Run([.. call, folder["whole"]]).Error, Does.Contain("of 24 runs, about"));
        Assert.That(stored.Keys.Select(File.ReadAllText), Is.EqualTo(stored.Values), "a run that was made again would have another time");
        IEnumerable<string> Untimed(string study) => File.ReadLines(folder[study + "/runs.csv"]).Select(line => string.Join(',', line.Split(',').Where((_, i) => i != 4)));
        Assert.That(Untimed("killed"), Is.EqualTo(Untimed("whole")));
        Assert.That(File.ReadAllText(folder["killed/tables.md"]), Is.EqualTo(File.ReadAllText(folder["whole/tables.md"])));
        Assert.That(File.ReadAllText(folder["whole/report.html"]), Does.Contain("<h2>20x2x4</h2>").And.Contain("\"type\":\"box\""));
        Assert.That(File.ReadLines(folder["whole/runs.csv"]).First(), Does.StartWith("problem,optimizer,seed,evaluations,seconds,hypervolume,"));
        Assert.That(File.ReadLines(folder["whole/fronts/20x2x4.mopso.6.csv"]).First(), Is.EqualTo("expectedMakespan,robustness"));
        Assert.That(Tool.Run([.. call, folder["whole"], "--front-size", "9"]), Has.Property("Status").EqualTo(1).And.Property("Error").Contains("another study"));
    }

    [TestCase("zdt5", 2, "neither a file nor a standard problem")]
    [TestCase("absent.json", 1, "no such file")]
    [TestCase("ZDT1", 2, "Two problems are named 'zdt1'")]
    public void A_wrong_problem_is_refused(string problem, int status, string message) =>
        Assert.That(Tool.Run("compare", "zdt1", problem, "--optimizers", "nsga2"), Has.Property("Status").EqualTo(status).And.Property("Error").Contains(message));

    /// <summary>Returns the runs that were stored. A kill that comes after the last is tried again.</summary>
    private static string[] KillHalfway(string[] call, string folder)
    {
        const int MostTries = 5;
        var runs = Path.Combine(folder, "runs");
        string[] Stored() => Directory.Exists(runs) ? Directory.GetFiles(runs, "*.json") : [];
        for (var tries = 0; tries < MostTries; tries++)
        {
            using var process = Tool.Start([.. call, folder]);
            Tool.WaitFor(process, () => Stored().Length >= 8);
            process.Kill();
            process.WaitForExit();
            if (Stored().Length < 24)
                return Stored();
            Directory.Delete(folder, recursive: true);
        }
        throw new AssertionException("No study had stored some of its runs before it had made them all.");
    }
}
