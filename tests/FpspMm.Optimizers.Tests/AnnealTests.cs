namespace FpspMm.Optimizers.Tests;

public class AnnealTests
{
    private static readonly double[][] s_exactFront = [.. Enumerable.Range(0, 31).Select(ones => new double[] { ones, 30 - ones })];

    [Test]
    public void A_walker_of_one_s_own_finds_the_whole_front_within_the_budget_on_any_threads()
    {
        var problem = new LeadingOnes();
        var one = new Anneal().Minimize(problem, Budget.Evaluations(300_001), new RunOptions { Threads = 1 });
        Assert.That(one.Evaluations, Is.EqualTo(300_001));
        // Beyond the budget, the walker's scores are checked: at the two ends of the front, and at most once for each member.
        Assert.That(problem.Evaluations - one.Evaluations, Is.InRange(2, one.Front.Count));
        Assert.That(one.Points, Is.EquivalentTo(s_exactFront));

        IEnumerable<IReadOnlyList<double>> Short(int threads) => new Anneal().Minimize(problem, Budget.Evaluations(2000), new RunOptions { Threads = threads }).Points;
        Assert.That(Short(3), Is.EqualTo(Short(1)));
    }

    [Test]
    public void A_walk_ends_on_time_and_on_cancellation()
    {
        Assert.That(new Anneal().Minimize(new LeadingOnes(), Budget.Time(TimeSpan.FromMilliseconds(50))).StopReason, Is.EqualTo(StopReason.Time));
        using var source = new CancellationTokenSource();
        var problem = new LeadingOnes { OnEvaluate = count => { if (count == 1000) source.Cancel(); } };
        var result = new Anneal().Minimize(problem, Budget.Iterations(1000), cancellationToken: source.Token);
        Assert.That(result.StopReason, Is.EqualTo(StopReason.Cancelled));
        Assert.That(result.Evaluations, Is.InRange(1000, 1200));
    }

    [Test]
    public void What_was_found_survives_a_walker_that_throws()
    {
        var problem = new LeadingOnes { OnEvaluate = count => ArgumentOutOfRangeException.ThrowIfEqual(count, 5000) };
        var failure = Assert.Throws<RunFailedException>(() => new Anneal().Minimize(problem, Budget.Iterations(1000)));
        Assert.That(failure.InnerException, Is.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(failure.Result.Points.Max(point => point.Sum()), Is.GreaterThan(20));
    }

    [Test]
    public void Walks_that_were_cut_short_are_taken_again_on_resuming()
    {
        using var folder = new TemporaryFolder();
        using var source = new CancellationTokenSource();
        var (budget, options) = (Budget.Evaluations(3000), new RunOptions { Checkpoint = new(folder["run"]) });
        var interrupted = new LeadingOnes { OnEvaluate = count => { if (count == 1111) source.Cancel(); } };
        Assert.That(new Anneal().Minimize(interrupted, budget, options, null, source.Token).StopReason, Is.EqualTo(StopReason.Cancelled));
        var resumed = new LeadingOnes();
        Assert.That(new Anneal().Minimize(resumed, budget, options).Front.Select(solution => solution.Value),
            Is.EqualTo(new Anneal().Minimize(new LeadingOnes(), budget).Front.Select(solution => solution.Value)));
        Assert.That(resumed.Evaluations, Is.LessThan(3000), "a run that starts afresh gives the same front");
    }

    [Test]
    public void The_objectives_units_change_nothing()
    {
        // Powers of two scale exactly.
        double[][] Run(double first, double second) => [.. new Anneal()
            .Minimize(Problem.Real([(0, 1), (0, 1)], ["a", "b"], x => [first * (x[0] + x[1]), second * (2 - x[0] * x[0] + x[1])]), Budget.Evaluations(3000))
            .Front.Select(solution => solution.Value)];
        Assert.That(Run(1 << 20, 1.0 / 1024), Is.EqualTo(Run(1, 1)));
    }

    /// <summary>Maximise both the leading ones and the trailing zeros of 30 bits.</summary>
    private sealed class LeadingOnes : IWalkableProblem<uint>, IStorableProblem<uint>
    {
        private long _evaluations;

        public long Evaluations => _evaluations;

        public Action<long> OnEvaluate { get; init; }

        public IReadOnlyList<Objective> Objectives => [Objective.Maximize("ones"), Objective.Maximize("zeros")];

        public void Evaluate(uint solution, Scorecard card)
        {
            var count = Interlocked.Increment(ref _evaluations);
            OnEvaluate?.Invoke(count);
            card.Set(uint.LeadingZeroCount(~(solution << 2)), Math.Min(30, uint.TrailingZeroCount(solution)));
        }

        public uint Create(RandomSource random) => (uint)random.Next(1 << 30);

        public void Write(uint solution, BinaryWriter writer) => writer.Write(solution);

        public uint Read(BinaryReader reader) => reader.ReadUInt32();

        public IWalker<uint> CreateWalker() => new Walker(this);

        private sealed class Walker(LeadingOnes problem) : IWalker<uint>
        {
            private uint _accepted, _bits;

            public void Start(uint solution, Aim aim) => _accepted = _bits = solution;

            public bool Move(RandomSource random, double limit, Scorecard card)
            {
                problem.Evaluate(_bits ^= 1u << random.Next(30), card);
                return true;
            }

            public void Accept() => _accepted = _bits;

            public void Reject() => _bits = _accepted;

            public uint Snapshot() => _bits;
        }
    }
}
