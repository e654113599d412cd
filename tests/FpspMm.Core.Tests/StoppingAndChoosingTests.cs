namespace FpspMm.Core.Tests;

public class StoppingAndChoosingTests
{
    /// <summary>A run that proposes 0, 1, 2 and so on, one in each iteration.</summary>
    private static RunResult<double[]> Count(Budget budget, Objective[] objectives, Func<int, double[]> scores) =>
        new Scripted(context => [context.RealSpace.At([context.Iteration])]).Minimize(Problem.Real([(0, 1e6)], objectives, x => scores((int)x[0])), budget);

    private static IReadOnlyList<Solution<double[]>> Front(params double[][] points) =>
        Count(Budget.Iterations(points.Length), ["cost", Objective.Maximize("life")], i => points[i]).Front;

    [Test]
    public void A_budget_goes_to_text_and_back_without_loss()
    {
        var budget = Budget.Evaluations(20_000).Or(Budget.Iterations(7)).Or(Budget.Time(TimeSpan.FromTicks(12_345_678))).Or(Budget.Stagnation(50, 1e-7)).Or(Budget.Target(0.1 + 0.2, double.NegativeInfinity));
        const string Text = "20000 evaluations or 7 iterations or 1.2345678 s or 50 evaluations without an advance of 1E-07 or the target [0.30000000000000004, -Infinity]";
        Assert.That((budget.ToString(), Budget.Parse(Text).ToString()), Is.EqualTo((Text, Text)));
        Assert.That(() => Budget.Parse("0 evaluations"), Throws.TypeOf<FormatException>().With.Message.Contains("'0 evaluations' is no budget"));
    }

    [Test]
    public void A_target_stops_the_run_at_the_first_solution_that_meets_all_of_it()
    {
        var result = Count(Budget.Target(double.PositiveInfinity, 7, 95).Or(Budget.Evaluations(99)), ["free", Objective.Maximize("up"), "down"], i => [i, i, 100 - i]);
        Assert.That((result.Evaluations, result.StopReason), Is.EqualTo((8L, StopReason.Target)));
        Assert.That(() => Count(Budget.Target(1, 2), ["a"], i => [i]), Throws.ArgumentException.With.Message.Contains("2 values for 1 objectives"));
    }

    [Test]
    public void Stagnation_waits_from_the_last_advance_that_exceeds_the_tolerance()
    {
        var result = Count(Budget.Stagnation(10, tolerance: 0.01), ["a"], i => [i < 30 ? 100 - 2 * i : 42 - 1e-6 * i]);
        Assert.That((result.Evaluations, result.StopReason), Is.EqualTo((40L, StopReason.Stagnation)));
    }

    [Test]
    public void Stagnation_alone_ends_a_run_on_a_continuous_front() => Assert.That(
        new RandomSearch().Minimize(Problem.Real([(0, 1)], x => [x[0], 1 - x[0]]), Budget.Stagnation(200)).Evaluations, Is.InRange(300, 5000));

    [Test]
    public void The_knee_is_the_best_bargain_whatever_the_units()
    {
        Assert.That(Front([0, 0], [1000, 0.8], [5000, 0.9], [10_000, 1]).Knee()["cost"], Is.EqualTo(1000));
        Assert.That(Front([0, 0], [6, 4], [9, 5], [10, 10]).Knee()["cost"], Is.EqualTo(6), "a hollow front has no bulge");
    }

    [Test]
    public void Weights_and_limits_respect_each_objective_s_direction()
    {
        var front = Front([0, 0], [6, 4], [9, 8], [10, 10]);
        Assert.That(new[] { front.ByWeights(1, 0), front.ByWeights(1, 1), front.ByWeights(1, 3), front.ByWeights(0, 1) }.Select(each => each["cost"]), Is.EqualTo(new[] { 0, 6, 9, 10 }));
        Assert.That(front.Within("cost", 9).Within("life", 4).Select(each => each["cost"]), Is.EqualTo(new[] { 6, 9 }));
        Assert.That(() => front.Within("life", 11).Knee(), Throws.InvalidOperationException.With.Message.Contains("Loosen any limits"));
        Assert.That(() => front.Within("lfie", 1), Throws.ArgumentException.With.Message.Contains("Did you mean 'life'?"));
    }
}
