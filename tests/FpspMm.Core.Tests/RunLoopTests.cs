using Microsoft.Extensions.Logging;

namespace FpspMm.Core.Tests;

public class RunLoopTests
{
    private static FunctionProblem<double[]> Line(Action<double> onEvaluate = null) => Problem.Real([(0, 1)], ["up", "down"], x =>
    {
        onEvaluate?.Invoke(x[0]);
        return [x[0], 1 - x[0]];
    });

    [TestCase(1)]
    [TestCase(10)]
    [TestCase(37)]
    public void An_evaluation_budget_is_met_exactly_and_a_part_batch_reaches_the_result(int budget)
    {
        var calls = 0;
        var result = new RandomSearch().Minimize(Line(_ => calls++), Budget.Evaluations(budget));
        Assert.That((calls, result.Evaluations, result.Front.Count, result.StopReason), Is.EqualTo((budget, (long)budget, budget, StopReason.Evaluations)));
    }

    [Test]
    public void The_first_limit_to_be_met_stops_the_run()
    {
        var result = new RandomSearch().Minimize(Line(), Budget.Evaluations(1000).Or(Budget.Iterations(3)).Or(Budget.Time(TimeSpan.MaxValue)));
        Assert.That((result.Iterations, result.Evaluations, result.StopReason), Is.EqualTo((3L, 30L, StopReason.Iterations)));
    }

    [Test]
    public void A_time_budget_stops_within_a_batch_but_not_before_one_evaluation()
    {
        var result = new RandomSearch(1000).Minimize(Line(_ => Thread.Sleep(5)), Budget.Time(TimeSpan.FromTicks(1)));
        Assert.That((result.Evaluations, result.Front.Count, result.StopReason), Is.EqualTo((1L, 1, StopReason.Time)));
    }

    [Test]
    public void Searches_read_the_fraction_of_the_budget()
    {
        var seen = new List<double>();
        new Scripted(context =>
        {
            seen.Add(context.FractionSpent);
            return [context.RealSpace.Sample(context.Random)];
        }).Minimize(Line(), Budget.Evaluations(4));
        Assert.That(seen, Is.EqualTo(new[] { 0, 0.25, 0.5, 0.75 }));
    }

    [Test]
    public void Cancelling_returns_the_best_so_far()
    {
        using var source = new CancellationTokenSource();
        var calls = 0;
        var problem = Line(_ => { if (++calls == 25) source.Cancel(); });
        var result = new RandomSearch().Minimize(problem, Budget.Evaluations(1000), cancellationToken: source.Token);
        Assert.That((result.Evaluations, result.Front.Count, result.StopReason), Is.EqualTo((25L, 25, StopReason.Cancelled)));
    }

    [Test]
    public void Two_threads_evaluate_at_the_same_time()
    {
        using var meeting = new Barrier(2);
        var met = 0;
        var problem = Line(_ => { if (meeting.SignalAndWait(TimeSpan.FromSeconds(30))) Interlocked.Increment(ref met); });
        new RandomSearch(2).Minimize(problem, Budget.Evaluations(2), new RunOptions { Threads = 2 });
        Assert.That(met, Is.EqualTo(2));
    }

    [Test]
    public void A_lambda_stays_on_the_calling_thread_unless_threads_are_asked_for()
    {
        var threads = new HashSet<int>();
        new RandomSearch().Minimize(Line(_ => { Thread.Sleep(1); threads.Add(Environment.CurrentManagedThreadId); }), Budget.Evaluations(30));
        Assert.That(threads, Is.EquivalentTo(new[] { Environment.CurrentManagedThreadId }));
    }

    [Test]
    public void Progress_and_the_log_end_with_the_result()
    {
        var (reports, log) = (new List<RunProgress>(), new ListLogger());
        var result = new RandomSearch().Minimize(Line(), Budget.Evaluations(50), new RunOptions { Progress = new Listener<RunProgress>(reports.Add), Logger = log, Seed = 7 });
        Assert.That((reports[0].Evaluations, reports[^1].Evaluations, reports[^1].FractionSpent), Is.EqualTo((10L, 50L, 1.0)));
        Assert.That(reports[^1].Points, Is.EqualTo(result.Points));
        Assert.That(log.Lines[0], Is.EqualTo("RandomSearch starts on function with seed 7, for 50 evaluations"));
        Assert.That(log.Lines[^1], Does.StartWith("Stopped (Evaluations) after 50 evaluations"));
    }

    [Test]
    public void A_search_with_nothing_new_ends_the_run()
    {
        Candidate only = null;
        var repeats = new Scripted(context => [only ??= context.RealSpace.At([0.5]), only]).Minimize(Line(), Budget.Evaluations(10));
        Assert.That((repeats.Evaluations, repeats.StopReason), Is.EqualTo((1L, StopReason.Exhausted)));
        Assert.That(new Scripted(_ => []).Minimize(Line(), Budget.Evaluations(10)).StopReason, Is.EqualTo(StopReason.Exhausted));
    }

    [Test]
    public void Values_within_an_objective_s_tolerance_are_equal_on_the_front()
    {
        var problem = Problem.Real([(0, 1)], ["a", Objective.Minimize("b") with { Tolerance = 1e-6 }], x => [x[0], 5 - 1e-9 * x[0]]);
        Assert.That(new RandomSearch().Minimize(problem, Budget.Evaluations(50)).Front, Has.Count.EqualTo(1));
    }

    [Test]
    public void A_problem_without_a_real_vector_is_told_what_to_add() => Assert.That(
        () => new RandomSearch().Minimize(new Bare(), Budget.Evaluations(1)),
        Throws.TypeOf<NotSupportedException>().With.Message.Contains("RandomSearch cannot search Bare").And.Message.Contains("IRealProblem"));

    [Test]
    public void Faulty_definitions_are_refused_by_place_and_value()
    {
        Assert.That(() => Problem.Real([(0, 1), (3, 2)], x => x), Throws.ArgumentException.With.Message.Contains("Variable 1 has the bounds [3, 2]"));
        Assert.That(() => Problem.Real([(0, 1)], ["a", "a"], x => x), Throws.ArgumentException.With.Message.Contains("named 'a'"));
        Assert.That(() => new RunOptions { Threads = 0 }, Throws.TypeOf<ArgumentOutOfRangeException>().With.Message.Contains("Threads is 0"));
    }

    private sealed class Bare : IProblem<int>
    {
        public IReadOnlyList<Objective> Objectives => ["value"];

        public void Evaluate(int solution, Scorecard card) => card[0] = solution;
    }

    private sealed class ListLogger : ILogger
    {
        public List<string> Lines { get; } = [];

        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) =>
            Lines.Add(formatter(state, exception));
    }
}
