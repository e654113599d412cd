namespace FpspMm.Optimizers.Tests;

[Parallelizable(ParallelScope.All)]
public class RoughModelTests
{
    [Test]
    public void A_rough_model_leads_past_what_traps_the_problem_s_own_walks([Range(1, 3)] int seed)
    {
        var options = new RunOptions { Seed = seed };

        var led = new Anneal().Minimize(new Slope(isRidged: true, rough: new Slope(isRidged: false)), Budget.Evaluations(20_000), options);
        var alone = new Anneal().Minimize(new Slope(isRidged: true), Budget.Evaluations(20_000), options);

        Assert.That((led.Front[0].Value, led.Front[0].Objectives[0]), Is.EqualTo((500, 0)));
        Assert.That(alone.Front[0].Objectives[0], Is.GreaterThan(400));
        Assert.That(led.Evaluations, Is.EqualTo(20_000));
    }

    [Test]
    public void No_rough_score_reaches_a_result()
    {
        var problem = new Slope(isRidged: true, rough: new Slope(isRidged: false));

        var best = new Anneal().Minimize(problem, Budget.Evaluations(20_000).Or(Budget.Target(450))).Front[0];

        Assert.That(best.Objectives[0], Is.EqualTo(Math.Abs(best.Value - 500)));
    }

    /// <summary>Falls towards 500, and may have a ridge at each odd number. Without them it also lies 1,000 too low.</summary>
    private sealed class Slope(bool isRidged, Slope rough = null) : IWalkableProblem<int>
    {
        public string Name => "slope";

        public IReadOnlyList<Objective> Objectives { get; } = [Objective.Minimize("height") with { Weight = 1 }];

        public IWalkableProblem<int> Rough => rough;

        public void Evaluate(int place, Scorecard card) => card[0] = Math.Abs(place - 500) + (isRidged ? 1e6 * Math.Abs(place % 2) : -1000);

        public int Create(RandomSource random) => 0;

        public IWalker<int> CreateWalker() => new Walker(this);

        private sealed class Walker(Slope slope) : IWalker<int>
        {
            private int _accepted;
            private int _place;

            public void Start(int place, Aim aim) => _accepted = _place = place;

            public bool Move(RandomSource random, double limit, Scorecard card)
            {
                _place += random.Chance(0.5) ? 1 : -1;
                slope.Evaluate(_place, card);
                return true;
            }

            public void Accept() => _accepted = _place;

            public void Reject() => _place = _accepted;

            public int Snapshot() => _place;
        }
    }
}
