namespace FpspMm.Problems.Moulding.Tests;

/// <summary>The statistics of learning, against plants whose rates are known.</summary>
public class LearnedRateTests
{
    private static readonly LearnOptions s_shifts = new() { ShiftLength = TimeSpan.FromHours(8) };

    private static FuzzyNumber LengthOf(Mould mould, long batch) => mould.UnitTime.Value * (batch / (mould.Cavities * (1 - mould.Scrap)));

    [Test]
    public void Known_rates_are_recovered([Range(1, 3)] int seed)
    {
        var plant = new SimulatedPlant(seed, presses: 5);

        var learnt = plant.Instance.Learn(plant.Report(days: 180), s_shifts);

        var pairs = plant.Truths.Zip(learnt.Instance.Moulds).ToArray();
        var errors = Array.ConvertAll(pairs, pair => pair.Second.UnitTime.Value.Likely / (pair.First.Cycle * SimulatedPlant.StopFactor) - 1);
        TestContext.Out.WriteLine($"Bias {errors.Average():P1}, mean error {errors.Average(Math.Abs):P1}");
        Assert.That(errors.Average(), Is.Zero.Within(0.015));
        Assert.That(errors.Average(Math.Abs), Is.LessThan(0.035));
        Assert.That(pairs.Select(pair => pair.Second.Cavities - pair.First.Cavities), Is.All.Zero);
        Assert.That(pairs.Select(pair => pair.Second.Scrap - pair.First.Scrap), Is.All.Zero.Within(0.002));
        Assert.That(learnt.Warnings, Is.Empty);
    }

    [Test]
    public void Four_jobs_in_five_lie_within_the_spread([Values(14, 30)] int days)
    {
        List<bool> areWithin = [];
        for (var seed = 1; seed <= 10; seed++)
        {
            var plant = new SimulatedPlant(seed, presses: 6);
            var learnt = plant.Instance.Learn(plant.Report(days), s_shifts).Instance;
            foreach (var (truth, mould) in plant.Truths.Zip(learnt.Moulds))
            {
                var planned = LengthOf(mould, 80_000);
                var real = Enumerable.Range(0, 5).Select(_ => plant.Play(truth, 80_000));
                areWithin.AddRange(real.Select(length => length >= planned.Best && length <= planned.Worst));
            }
        }

        var share = areWithin.Average(isWithin => isWithin ? 1.0 : 0);
        TestContext.Out.WriteLine($"Within {share:P1} after {days} days");
        Assert.That(share, Is.InRange(0.73, 0.89));
    }

    [TestCase(0.2, 0.02, DrawMode.PerMould)]
    [TestCase(0, 0.15, DrawMode.Independent)]
    public void The_draws_follow_where_the_variance_lies(double ofMoulds, double ofJobs, DrawMode expected)
    {
        var plant = new SimulatedPlant(seed: 1, presses: 6, ofMoulds, ofJobs);

        var learnt = plant.Instance.Learn(plant.Report(days: 90), s_shifts);

        Assert.That(learnt.Draws, Is.EqualTo(expected));
        Assert.That(learnt.MouldCorrelation, expected == DrawMode.PerMould ? Is.GreaterThan(0.75) : Is.LessThan(0.25));
    }

    [Test]
    public void The_held_out_error_sees_a_change_that_only_the_latest_records_have()
    {
        var plant = new SimulatedPlant(seed: 1, presses: 6);
        var report = plant.Report(days: 90);
        var change = report.Min(record => record.Date.Value).AddDays(62);
        var slowed = report.Select(record => record.Date < change ? record : record with { Shots = record.Shots / 2, GoodPieces = record.GoodPieces / 2 });

        var steady = plant.Instance.Learn(report, s_shifts).HeldOut;
        var changed = plant.Instance.Learn(slowed, s_shifts).HeldOut;

        Assert.That(steady.LearntError, Is.LessThan(0.1).And.LessThan(steady.NominalError / 2));
        Assert.That(changed.LearntError, Is.EqualTo(0.5).Within(0.08));
        Assert.That(changed.WithinSpread, Is.LessThan(0.2));
    }

    [Test]
    public void A_mould_leans_on_the_plant_as_far_as_it_lacks_history()
    {
        var plant = new SimulatedPlant(seed: 2, presses: 6);
        var report = plant.Report(days: 90).FindAll(record => record.Mould is not ("F0" or "F1"));
        report.Add(new ShiftRecord("Other", "F1") { Date = report[0].Date, Duration = TimeSpan.FromHours(8), Shots = 720 });

        var learnt = plant.Instance.Learn(report, s_shifts);

        var (none, little, much) = (learnt.Moulds[0], learnt.Moulds[1], learnt.Moulds[2]);
        Assert.That((none.Runs, none.OwnWeight, none.Factor.Likely), Is.EqualTo((0, 0.0, learnt.PlantFactor)));
        Assert.That(none.Factor.Worst / none.Factor.Best, Is.GreaterThan(1.2 * much.Factor.Worst / much.Factor.Best));
        Assert.That(little.Factor.Likely, Is.InRange(learnt.PlantFactor, 1.7), "Its one shift took twice the nominal time.");
        Assert.That(little.OwnWeight, Is.LessThan(0.5));
        Assert.That(much.OwnWeight, Is.GreaterThan(0.8));
    }

    [Test]
    public void Learning_again_does_not_compound()
    {
        var plant = new SimulatedPlant(seed: 3, presses: 6);
        var report = plant.Report(days: 60).FindAll(record => record.Mould != "F0");
        var once = plant.Instance.Learn(report, s_shifts);

        var twice = once.Instance.Learn(report, s_shifts);

        Assert.That(once.PlantFactor, Is.GreaterThan(1.15));
        Assert.That(twice.PlantFactor, Is.EqualTo(1).Within(0.01));
        Assert.That(twice.Moulds.Select(mould => mould.Factor.Likely), Is.All.EqualTo(1).Within(0.05));
        Assert.That(twice.Instance.Moulds[0].UnitTime.Value.Spread, Is.EqualTo(once.Instance.Moulds[0].UnitTime.Value.Spread).Within(2).Percent);
    }
}
