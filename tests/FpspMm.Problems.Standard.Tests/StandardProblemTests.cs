namespace FpspMm.Problems.Standard.Tests;

public class StandardProblemTests
{
    private static IEnumerable<string> Names => StandardProblem.All.Keys;

    /// <summary>A position with the given leading variables, whose others are at their optimum.</summary>
    private static double[] Optimal(StandardProblem problem, IEnumerable<double> leading) =>
        [.. leading.Concat(Enumerable.Repeat(problem.Name is ['d', .., <= '5'] ? 0.5 : 0, problem.Bounds.Count)).Take(problem.Bounds.Count)];

    [TestCase("zdt1", "ZDT1")]
    [TestCase("zdt2", "ZDT2")]
    [TestCase("zdt3", "ZDT3")]
    [TestCase("zdt4", "ZDT4")]
    [TestCase("zdt6", "ZDT6")]
    [TestCase("dtlz1", "DTLZ1.3D")]
    [TestCase("dtlz2", "DTLZ2.3D")]
    [TestCase("dtlz3", "DTLZ2.3D")]
    [TestCase("dtlz4", "DTLZ2.3D")]
    [TestCase("dtlz7", "DTLZ7.3D")]
    public void The_true_front_agrees_with_the_published_one(string name, string file)
    {
        var (published, ours) = (NumberFile.Read(Places.Reference($"data/fronts/{file}.pf")), StandardProblem.All[name].TrueFront(100_000));
        // The published fronts are samples: they miss the corners, and a few points are just off the true front.
        Assert.That(Indicators.Gd(published, ours), Is.LessThan(published[0].Length == 2 ? 1e-4 : 0.01));
        Assert.That(Indicators.CoverRate(published, ours), Is.GreaterThan(0.8));
    }

    [TestCase("zdt1", "ZDT1")]
    [TestCase("zdt2", "ZDT2")]
    [TestCase("zdt3", "ZDT3")]
    [TestCase("zdt4", "ZDT4")]
    [TestCase("dtlz7", "DTLZ7.3D")]
    public void Evaluating_an_optimal_position_gives_the_published_point(string name, string file)
    {
        var (published, problem) = (NumberFile.Read(Places.Reference($"data/fronts/{file}.pf")), StandardProblem.All[name]);
        Assert.That(published.Select(point => problem.Evaluate(Optimal(problem, point[..^1])).Objectives[^1]), Is.EqualTo(published.Select(point => point[^1])).Within(1e-4));
    }

    [TestCaseSource(nameof(Names))]
    public void No_position_beats_the_true_front_and_optimal_ones_lie_on_it(string name)
    {
        var (problem, random) = (StandardProblem.All[name], new Random(1));
        var front = problem.TrueFront(5000);
        var scale = front[0].Select((_, i) => front.Max(point => point[i]) - front.Min(point => point[i])).Max();
        var optimal = problem.TrueSet(300) ?? [.. Enumerable.Range(0, 300).Select(_ => Optimal(problem, problem.Objectives.Skip(1).Select(_ => random.NextDouble())))];
        var nearby = optimal.Select(x => x.Zip(problem.Bounds, (value, box) => Math.Clamp(value + 0.02 * (random.NextDouble() - 0.5) * (box.Upper - box.Lower), box.Lower, box.Upper)).ToArray());
        var points = optimal.Concat(nearby).Select(x => problem.Evaluate(x)).Where(solution => solution.Violation < 1e-9).Select(solution => solution.Objectives).ToArray();
        Assert.That(points.Where(point => front.Any(other => point.Zip(other).All(pair => pair.First < pair.Second - 1e-6 * scale))), Is.Empty);
        Assert.That(Indicators.Gd(Pareto.Front(points[..optimal.Count]).Select(i => points[i]), front), Is.LessThan(0.015 * scale));
    }

    // Each worked by hand from the published formulas, away from the front.
    [TestCase("zdt1", 1, new[] { 1, 6.83772233983 }, 0)]
    [TestCase("zdt2", 1, new[] { 1, 9.9 }, 0)]
    [TestCase("zdt4", 1, new[] { 1, 6.83772233983 }, 0)]
    [TestCase("zdt6", 1, new[] { 1, 9.9 }, 0)]
    [TestCase("dtlz1", 1, new[] { 63.0, 0, 0 }, 0)]
    [TestCase("dtlz2", 0, new[] { 3.5, 0, 0 }, 0)]
    [TestCase("dtlz3", 0, new[] { 251.0, 0, 0 }, 0)]
    [TestCase("dtlz4", 0.5, new[] { 1.0, 0, 0 }, 0)]
    [TestCase("dtlz6", 1, new[] { 0, 0, 11.0 }, 0)]
    [TestCase("dtlz7", 1, new[] { 1.0, 1, 31 }, 0)]
    [TestCase("bnh", 1, new[] { 8.0, 32 }, 0)]
    [TestCase("srn", 1, new[] { 3.0, 9 }, 8)]
    [TestCase("tnk", 0.5, new[] { 0.5, 0.5 }, 0.6)]
    [TestCase("osy", 4, new[] { -122.0, 96 }, 3)]
    [TestCase("mmf1", 1, new[] { 1.0, 2 }, 0)]
    [TestCase("mmf4", 0.5, new[] { 0.5, 1.25 }, 0)]
    [TestCase("sym-part", 12, new[] { 13.0, 5 }, 0)]
    public void A_position_of_equal_values_scores_as_worked_by_hand(string name, double value, double[] objectives, double violation)
    {
        var solution = StandardProblem.All[name].Evaluate([.. StandardProblem.All[name].Bounds.Select(_ => value)]);
        Assert.That(solution.Objectives.Append(solution.Violation), Is.EqualTo(objectives.Append(violation)).Within(1e-9));
    }

    [Test]
    public void Dtlz_scales_to_many_objectives()
    {
        Assert.That(StandardProblem.Dtlz2(6).TrueFront(200).Select(point => point.Sum(value => value * value)), Is.EqualTo(Enumerable.Repeat(1, 126)).Within(1e-12));
        Assert.That((StandardProblem.Dtlz2(6).Bounds.Count, StandardProblem.Dtlz5(4).TrueFront()), Is.EqualTo((15, (IReadOnlyList<double[]>)null)));
    }
}
