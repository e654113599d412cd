using Microsoft.Extensions.Logging;

namespace FpspMm.Core.Tests;

/// <summary>What the user's code throws just after a resume comes out as it is, and the checkpoint stays good.</summary>
public class ResumedCallbackTests
{
    private static IEnumerable<Exception> Errors =>
        [new InvalidOperationException("mine"), new ArgumentException("mine"), new IOException("mine"), new FormatException("mine")];

    private static void AssertNotBlamed(Exception error, Counting problem = null, Mutating optimizer = null, RunOptions options = null, int budget = 9)
    {
        using var folder = new TemporaryFolder();
        var sound = new RunOptions { Checkpoint = new(folder["run"]) };
        new Mutating().Minimize(new Counting(), Budget.Evaluations(3), sound);
        var faulty = (options ?? sound) with { Checkpoint = sound.Checkpoint };

        var thrown = Assert.Catch(() => (optimizer ?? new()).Minimize(problem ?? new(), Budget.Evaluations(budget), faulty));

        Assert.That(thrown, Is.SameAs(error));
        Assert.That(new Mutating().Minimize(new Counting(), Budget.Evaluations(9), sound).Points, Has.Count.EqualTo(9));
    }

    // Under a budget that is already spent, the only report is the last.
    [Test]
    public void A_progress_handler([ValueSource(nameof(Errors))] Exception error, [Values(3, 9)] int budget) =>
        AssertNotBlamed(error, options: new() { Progress = new Listener<RunProgress>(_ => throw error) }, budget: budget);

    [Test]
    public void A_logger([ValueSource(nameof(Errors))] Exception error) =>
        AssertNotBlamed(error, options: new() { Logger = new FailingLogger(error) });

    [Test]
    public void A_problem_s_operator([ValueSource(nameof(Errors))] Exception error) =>
        AssertNotBlamed(error, new Counting { OnMutate = () => throw error });

    [Test]
    public void A_problem_s_reading([ValueSource(nameof(Errors))] Exception error) =>
        AssertNotBlamed(error, new Counting { OnRead = () => throw error });

    [Test]
    public void A_problem_s_writing()
    {
        var error = new InvalidOperationException("mine");
        AssertNotBlamed(error, new Counting { OnWrite = _ => throw error });
    }

    [Test]
    public void An_optimizer_of_one_s_own([ValueSource(nameof(Errors))] Exception error) =>
        AssertNotBlamed(error, optimizer: new Mutating(() => throw error));

    private sealed class FailingLogger(Exception error) : ILogger
    {
        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel == LogLevel.Debug;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) =>
            throw error;
    }
}
