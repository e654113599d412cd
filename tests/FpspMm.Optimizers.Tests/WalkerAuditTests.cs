using NUnit.Framework.Constraints;

namespace FpspMm.Optimizers.Tests;

public class WalkerAuditTests
{
    private const string Advice = "that Reject undoes all of a move";

    private static readonly Budget s_budget = Budget.Evaluations(20_000);

    [Test]
    public void A_walker_that_does_not_undo_its_move_is_corrected_and_told_of([Values(1, 3)] int threads, [Values] bool isMaximized)
    {
        var problem = new Bits { ForgetsToUndo = true, IsMaximized = isMaximized };
        RunProgress last = null;

        var result = problem.Minimize(s_budget, new RunOptions { Threads = threads, KeepHistory = true, Progress = new Listener<RunProgress>(state => last = state) });

        var best = result.Front.Single();
        Assert.That(best.Objectives, Is.EqualTo(problem.Evaluate(best.Value).Objectives));
        Assert.That(result.ToString(), Does.Contain($"but Evaluate gives {best}").And.Contain(Advice));
        Assert.That(new[] { last.Points, result.History[^1].Points }, Is.All.EqualTo(result.Points));
        Assert.That(result.Evaluations, Is.EqualTo(20_000));
    }

    [Test]
    public void The_run_fails_if_asked_to_or_if_it_stopped_at_a_target_that_it_did_not_meet()
    {
        var problem = new Bits { ForgetsToUndo = true };
        var failsAndSaysWhy = new ReusableConstraint(Throws.TypeOf<RunFailedException>().With.Message.Contains(Advice));

        Assert.That(() => problem.Minimize(s_budget, new RunOptions { OnFailure = FailurePolicy.Stop }), failsAndSaysWhy);
        Assert.That(() => new Bits { LeastOnes = 5 }.Minimize(s_budget.Or(Budget.Target(0))), failsAndSaysWhy);
    }

    [Test]
    public void A_constraint_that_the_walker_forgets_makes_the_result_infeasible()
    {
        var result = new Bits { LeastOnes = 5 }.Minimize(s_budget);

        Assert.That(result.IsFeasible, Is.False);
        Assert.That(result.Explanation, Does.Contain("as [0], but Evaluate gives [0] with violation 5"));
    }

    [Test]
    public void A_solution_that_Evaluate_refuses_is_a_failed_evaluation() => Assert.That(
        () => new Bits { OnEvaluate = ones => ones == 0 ? throw new ArgumentException("Empty.") : 0 }.Minimize(s_budget),
        Throws.TypeOf<RunFailedException>().With.Message.Contains("Evaluate fails on a solution that the walker of Bits scored: Empty."));

    [Test]
    public void An_honest_walker_costs_one_evaluation_outside_the_budget()
    {
        var calls = 0;
        var problem = new Bits { OnEvaluate = ones => 0 * (calls += ones == 0 ? 1 : 0) };

        var result = new Anneal().Minimize(problem, s_budget);

        Assert.That((calls, result.Evaluations, result.Explanation), Is.EqualTo((1, 20_000L, (string)null)));
    }

    [Test]
    public void Rounding_is_no_lie([Values(0.1, 1e-11, 1e9 / 7)] double weight, [Values] bool sumsInFloats)
    {
        var result = new Anneal().Minimize(new Bits { Weight = weight, SumsInFloats = sumsInFloats }, s_budget);

        Assert.That(result.Front[0].Value, Has.None.True);
        Assert.That(result.Explanation, Is.Null);
    }

    [Test]
    public void Noise_is_no_lie()
    {
        var noise = new Random(1);

        var result = new Anneal().Minimize(new Bits { OnEvaluate = _ => noise.NextDouble() }, s_budget);

        Assert.That(result.Explanation, Is.Null);
        Assert.That(result.Points[0][0], Is.Zero);
    }

    [Test]
    public void A_cancelled_run_returns_though_Evaluate_heeds_the_token()
    {
        using var stop = new CancellationTokenSource();
        var problem = new Bits { OnEvaluate = _ => stop.IsCancellationRequested ? throw new OperationCanceledException(stop.Token) : 0 };
        var options = new RunOptions { Progress = new Listener<RunProgress>(_ => stop.Cancel()) };

        Assert.That(new Anneal().Minimize(problem, s_budget, options, null, stop.Token).StopReason, Is.EqualTo(StopReason.Cancelled));
    }

    [Test]
    public void A_trusted_start_stays_trusted()
    {
        var problem = new Bits();
        var options = new RunOptions<bool[]> { ScoredStarts = [Solution.Of(problem, new bool[200], [-5])] };

        var result = new Anneal().Minimize(problem, s_budget, options);

        Assert.That((result.Points[0][0], result.Explanation), Is.EqualTo((-5.0, (string)null)));
    }

    [Test]
    public void Wrong_scores_do_not_get_past_in_a_checkpoint()
    {
        using var folder = new TemporaryFolder();
        var problem = new Bits { ForgetsToUndo = true };
        RunResult<bool[]> Run(bool verifies) => problem.Minimize(s_budget, new RunOptions { Checkpoint = new(folder["run"]) { VerifiesProblem = verifies } });
        var first = Run(verifies: true);

        var resumed = Run(verifies: false);

        Assert.That(resumed.Points, Is.EqualTo(first.Points));
        Assert.That(resumed.Explanation, Does.Contain(Advice));
        Assert.That(() => Run(verifies: true), Throws.TypeOf<InvalidInputException>().With.Message.Contains("its walker"));
    }

    /// <summary>The number of ones among 200 bits.</summary>
    private sealed record Bits : IWalkableProblem<bool[]>, IStorableProblem<bool[]>
    {
        public bool ForgetsToUndo { get; init; }

        public bool IsMaximized { get; init; }

        public bool SumsInFloats { get; init; }

        public double Weight { get; init; } = 1;

        public int LeastOnes { get; init; }

        /// <summary>From the number of ones to what Evaluate adds to the score.</summary>
        public Func<int, double> OnEvaluate { get; init; } = _ => 0;

        public IReadOnlyList<Objective> Objectives => [IsMaximized ? Objective.Maximize("ones") : "ones"];

        public void Evaluate(bool[] solution, Scorecard card)
        {
            var ones = solution.Count(bit => bit);
            card[0] = Weight * ones + OnEvaluate(ones);
            card.RequireAtLeast(ones, LeastOnes);
        }

        public bool[] Create(RandomSource random) => [.. Enumerable.Range(0, 200).Select(_ => random.Chance(0.5))];

        public IWalker<bool[]> CreateWalker() => new Walker(this);

        public void Write(bool[] solution, BinaryWriter writer) => Array.ForEach(solution, writer.Write);

        public bool[] Read(BinaryReader reader) => [.. Enumerable.Range(0, 200).Select(_ => reader.ReadBoolean())];
    }

    private sealed class Walker(Bits problem) : IWalker<bool[]>
    {
        private bool[] _bits;
        private double _score;
        private double _scoreBefore;
        private int _flipped;

        public void Start(bool[] solution, Aim aim)
        {
            _bits = [.. solution];
            _score = problem.Weight * solution.Count(bit => bit);
        }

        public bool Move(RandomSource random, double limit, Scorecard card)
        {
            _flipped = random.Next(_bits.Length);
            _bits[_flipped] ^= true;
            _scoreBefore = _score;
            _score += _bits[_flipped] ? problem.Weight : -problem.Weight;
            card[0] = _score = problem.SumsInFloats ? (float)_score : _score;
            return true;
        }

        public void Accept()
        {
        }

        public void Reject()
        {
            _score = _scoreBefore;
            _bits[_flipped] ^= !problem.ForgetsToUndo;
        }

        public bool[] Snapshot() => [.. _bits];
    }
}
