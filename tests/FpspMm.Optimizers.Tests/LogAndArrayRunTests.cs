namespace FpspMm.Optimizers.Tests;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[TestFixtureSource(nameof(Optimizers))]
public class LogAndArrayRunTests
{
    private static readonly IOptimizer[] Optimizers =
        [new Nsga2(), new Nsga3(), new Moead(), new SmsEmoa(), new Mopso(), new RingPso(), new Mopio(), new Anneal()];

    private readonly IOptimizer _optimizer;
    private readonly FunctionProblem<Assignment> _problem;
    private readonly Assignment _best;
    private readonly Assignment _fair;
    private Action _onCall;

    public LogAndArrayRunTests(IOptimizer optimizer)
    {
        var variables = new Variables();
        var rate = variables.LogReal("rate", 1e-9, 1);
        var gains = variables.LogReals("gains", 2, 1e-9, 1);
        var shares = variables.Reals("shares", 2, 0, 1);
        var counts = variables.Integers("counts", 2, 0, 4);
        _optimizer = optimizer;
        _best = new Assignment(variables).With(rate, 1e-6).With(gains, [1e-6, 1e-6]).With(counts, [3, 3]);
        _fair = _best.With(rate, 3e-6).With(shares, [0.2, 0.1]);
        _problem = Problem.Mixed(variables, ["first", "second"], v =>
        {
            _onCall?.Invoke();
            var decadesOff = v.Get(gains).Append(v.Get(rate)).Sum(value => Math.Abs(Math.Log10(value) + 6));
            var error = decadesOff + v.Get(counts).Sum(count => Math.Abs(count - 3)) + v.Get(shares)[1];
            return [error + v.Get(shares)[0], error + 1 - v.Get(shares)[0]];
        });
    }

    [Test]
    public void It_comes_near_an_optimum_in_the_lowest_thousandth_of_the_range()
    {
        var result = _optimizer.Minimize(_problem, Budget.Evaluations(4_000), seed: 1);

        var leastError = result.Front.Min(solution => (solution["first"] + solution["second"] - 1) / 2);
        Assert.That(leastError, Is.LessThan(1.5));
    }

    [Test]
    public void An_optimal_warm_start_comes_back_to_the_last_digit()
    {
        var result = _optimizer.Minimize(_problem, Budget.Evaluations(300), warmStarts: [_best]);

        Assert.That(result.Front.Select(solution => solution.Value.ToString()), Does.Contain(_best.ToString()));
    }

    [Test]
    public void A_cancelled_run_resumes_exactly()
    {
        using var folder = new TemporaryFolder();
        using var cancellation = new CancellationTokenSource();
        var options = new RunOptions { Checkpoint = new(folder["run"]) };
        var budget = Budget.Evaluations(1_000);
        var unbroken = _optimizer.Minimize(_problem, budget, warmStarts: [_fair]);
        var calls = 0;
        _onCall = () =>
        {
            if (++calls == 555)
                cancellation.Cancel();
        };

        var broken = _optimizer.Minimize(_problem, budget, options, [_fair], cancellation.Token);
        var resumed = _optimizer.Minimize(_problem, budget, options, [_fair]);

        Assert.That(broken.StopReason, Is.EqualTo(StopReason.Cancelled));
        Assert.That(resumed.Front.Select(solution => solution.Value), Is.EqualTo(unbroken.Front.Select(solution => solution.Value)));
        Assert.That(calls, Is.LessThan(1_500), "a run that starts afresh gives the same front");
    }
}
