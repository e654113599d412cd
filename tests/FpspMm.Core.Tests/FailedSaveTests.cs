namespace FpspMm.Core.Tests;

public class FailedSaveTests
{
    private static FunctionProblem<double[]> Line(Action<int> onCall)
    {
        var calls = 0;
        return Problem.Real([(0, 1)], ["up", "down"], x =>
        {
            onCall(++calls);
            return [x[0], -x[0]];
        });
    }

    private static RunResult<double[]> Run(FunctionProblem<double[]> problem, Checkpoint checkpoint) =>
        new RandomSearch().Minimize(problem, Budget.Evaluations(50), new RunOptions { Checkpoint = checkpoint });

    [Test]
    public void With_a_handler_the_run_goes_on_and_saves_again_when_it_can()
    {
        using var folder = new TemporaryFolder();
        var place = Directory.CreateDirectory(folder["place"]);
        var failures = new List<IOException>();
        var checkpoint = new Checkpoint(folder["place/run"]) { Interval = TimeSpan.Zero, OnFailedSave = failures.Add };
        var problem = Line(call =>
        {
            if (call == 15)
                place.Delete(recursive: true);
            if (call == 35)
                place.Create();
        });

        var result = Run(problem, checkpoint);

        Assert.That((result.StopReason, result.Points.Count), Is.EqualTo((StopReason.Evaluations, 50)));
        Assert.That(failures, Is.Not.Empty.And.All.Message.Contains("its folder does not exist"));
        var resumed = Run(Line(_ => throw new InvalidOperationException("All is saved.")), checkpoint with { VerifiesProblem = false });
        Assert.That(resumed.Points, Is.EqualTo(result.Points));
    }

    [Test]
    public void A_handler_that_throws_stops_the_run_with_its_work()
    {
        using var folder = new TemporaryFolder();
        var place = Directory.CreateDirectory(folder["place"]);
        var refusal = new InvalidOperationException("Not without a checkpoint.");
        var checkpoint = new Checkpoint(folder["place/run"]) { Interval = TimeSpan.Zero, OnFailedSave = _ => throw refusal };
        var problem = Line(call =>
        {
            if (call == 15)
                place.Delete(recursive: true);
        });

        var failure = Assert.Throws<RunFailedException>(() => Run(problem, checkpoint));

        Assert.That(failure.InnerException, Is.SameAs(refusal));
        Assert.That(failure.Result.Points, Has.Count.EqualTo(20));
    }

    [Test]
    public void A_solution_that_cannot_be_written_at_the_end_does_not_take_the_result_with_it()
    {
        using var folder = new TemporaryFolder();
        var problem = new Counting();
        var error = new InvalidOperationException("Too large to store.");
        problem.OnWrite = solution => _ = solution < 5 ? solution : throw error;
        var options = new RunOptions { Checkpoint = new(folder["run"]) { Interval = TimeSpan.MaxValue } };

        var failure = Assert.Throws<RunFailedException>(() => new Mutating().Minimize(problem, Budget.Evaluations(9), options));

        Assert.That(failure.InnerException, Is.SameAs(error));
        Assert.That(failure.Result.Points, Has.Count.EqualTo(9));
    }

    [Test]
    public void A_checkpoint_that_another_program_holds_is_named_as_in_use()
    {
        using var folder = new TemporaryFolder();
        FileStream holder = null;
        var problem = Line(_ => holder ??= File.Open(folder["run"], FileMode.Open, FileAccess.Read, FileShare.None));

        var failure = Assert.Throws<RunFailedException>(() => Run(problem, new Checkpoint(folder["run"]) { Interval = TimeSpan.MaxValue }));
        holder.Dispose();

        Assert.That(failure.Message, Does.Contain($"Cannot write {folder["run"]}: it is in use by another program"));
        Assert.That(failure.Result.Points, Has.Count.EqualTo(50));
        Assert.That(Directory.GetFiles(folder.Root), Is.EqualTo(new[] { folder["run"] }));
    }
}
