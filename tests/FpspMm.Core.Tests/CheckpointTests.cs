namespace FpspMm.Core.Tests;

[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "NUnit disposes the folder in TearDown.")]
public sealed class CheckpointTests
{
    private TemporaryFolder _folder;

    [SetUp]
    public void WriteCheckpoint()
    {
        _folder = new TemporaryFolder();
        Run(evaluations: 25);
    }

    [TearDown]
    public void DeleteFolder() => _folder.Dispose();

    private RunResult<double[]> Run(int evaluations = 50, double slope = 1, double upper = 1, long seed = 1, string path = "run") => new RandomSearch().Minimize(
        Problem.Real([(0, upper)], ["up", "down"], x => [slope * x[0], 1 - x[0]]), Budget.Evaluations(evaluations), new RunOptions { Seed = seed, Checkpoint = new(_folder[path]) });

    private void AssertRefused(Action run, string message)
    {
        var before = File.ReadAllBytes(_folder["run"]);
        Assert.That(run, Throws.TypeOf<InvalidInputException>().With.Message.Contains(message));
        Assert.That(File.ReadAllBytes(_folder["run"]), Is.EqualTo(before));
    }

    [Test]
    public void A_finished_run_goes_on_under_a_larger_budget()
    {
        var calls = 0;
        var counted = Problem.Real([(0, 1)], ["up", "down"], x =>
        {
            calls++;
            return [x[0], 1 - x[0]];
        });
        var options = new RunOptions { Checkpoint = new(_folder["run"]) { VerifiesProblem = false } };

        var resumed = new RandomSearch().Minimize(counted, Budget.Evaluations(50), options);

        Assert.That(calls, Is.EqualTo(25), "starting afresh would give the same points");
        Assert.That(resumed.Points, Has.Count.EqualTo(50).And.EqualTo(Run(path: "fresh").Points));
    }

    [Test]
    public void Another_run_s_checkpoint_is_refused_and_left_alone()
    {
        AssertRefused(() => Run(seed: 2), "from another run, with seed '1' instead of '2'");
        AssertRefused(() => Run(upper: 2), "from another run, with bounds");
        AssertRefused(() => Run(slope: 2), "from another problem. A solution that scored");
    }

    [Test]
    public void A_change_to_any_byte_and_a_cut_at_any_length_are_refused()
    {
        var whole = File.ReadAllBytes(_folder["run"]);
        for (var i = 0; i < whole.Length; i += 7)
        {
            File.WriteAllBytes(_folder["run"], [.. whole[..i], (byte)(whole[i] ^ 4), .. whole[(i + 1)..]]);
            AssertRefused(() => Run(), i is >= 18 and < 22 ? "reads up to version 3" : "damaged");
            File.WriteAllBytes(_folder["run"], whole[..i]);
            AssertRefused(() => Run(), "damaged");
        }
    }

    [Test]
    public void A_path_that_cannot_be_written_is_found_before_the_run() =>
        Assert.That(() => Run(path: "absent/run"), Throws.TypeOf<IOException>().With.Message.Contains("its folder does not exist"));

    [Test]
    public void A_checkpoint_that_fails_in_mid_run_stops_it_with_its_work()
    {
        var (calls, doomed) = (0, Directory.CreateDirectory(_folder["doomed"]));
        var problem = Problem.Real([(0, 1)], ["up", "down"], x =>
        {
            if (++calls == 15)
                doomed.Delete(recursive: true);
            return [x[0], -x[0]];
        });
        var options = new RunOptions { Checkpoint = new(_folder["doomed/run"]) { Interval = TimeSpan.Zero } };
        var failure = Assert.Throws<RunFailedException>(() => new RandomSearch().Minimize(problem, Budget.Evaluations(99), options));
        Assert.That((failure.InnerException is IOException, failure.Result.Points.Count), Is.EqualTo((true, 20)));
    }
}
