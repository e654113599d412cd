namespace FpspMm.Core.Tests;

public class LogAndArrayTests
{
    [Test]
    public void Every_decade_has_an_equal_share_and_the_bounds_are_exact()
    {
        var variables = new Variables();
        var rate = variables.LogReal("rate", 1e-5, 0.1);
        var problem = Problem.Mixed(variables, ["f"]);
        var (lower, upper) = problem.Bounds.Single();

        var inside = new[] { 0.25, 0.5, 0.75 }.Select(share => problem.Decode([lower + share * (upper - lower)]).Get(rate));

        Assert.That(inside, Is.EqualTo(new[] { 1e-4, 1e-3, 1e-2 }).Within(1e-10).Percent);
        Assert.That((problem.Decode([lower]).Get(rate), problem.Decode([upper]).Get(rate)), Is.EqualTo((1e-5, 0.1)));
    }

    [SeededProperty]
    public void Operators_keep_values_legal_and_storing_keeps_every_digit(long seed)
    {
        var variables = new Variables();
        var rate = variables.LogReal("rate", 1e-300, 1e300);
        var reals = variables.Reals("reals", 2, -1, 1);
        var rates = variables.LogReals("rates", 3, 0.003, 7);
        var counts = variables.Integers("counts", 4, -2, 2);
        var problem = Problem.Mixed(variables, ["f"]);
        var operators = (IEvolvableProblem<Assignment>)problem;
        var random = new RandomSource(seed);
        var solution = new Assignment(variables);
        for (var i = 0; i < 10; i++)
        {
            solution = operators.Mutate(operators.Cross(solution, operators.Create(random), random), random);
            Assert.That(solution.Get(rate), Is.InRange(1e-300, 1e300));
            Assert.That(solution.Get(reals), Has.Length.EqualTo(2).And.All.InRange(-1.0, 1.0));
            Assert.That(solution.Get(rates), Has.Length.EqualTo(3).And.All.InRange(0.003, 7.0));
            Assert.That(solution.Get(counts), Has.Length.EqualTo(4).And.All.InRange(-2, 2));
            Assert.That(problem.Decode(problem.Encode(solution)).Get(rates), Is.EqualTo(solution.Get(rates)).Within(1e-10).Percent);

            var warm = solution.With(rate, random.NextDouble(1, 1e9)).With(rates, [0.01, 0.1, random.NextDouble(1, 7)]);
            Assert.That(StoredAndRead((IStorableProblem<Assignment>)problem, warm).ToString(), Is.EqualTo(warm.ToString()));
        }
    }

    [Test]
    public void Mistakes_are_named()
    {
        var variables = new Variables();
        var counts = variables.Integers("counts", 2, 1, 5);
        var start = new Assignment(variables);

        Assert.That(() => variables.LogReal("x", 0, 1), Throws.ArgumentException.With.Message.Contains("'x' has the bounds [0, 1]. On a log scale"));
        Assert.That(() => start.With(counts, [1, 6]), Throws.ArgumentException.With.Message.Contains("'counts' cannot be [1, 6]"));
        Assert.That(() => start.With(counts, [1]), Throws.ArgumentException.With.Message.Contains("'counts' cannot be [1]"));
    }

    private static Assignment StoredAndRead(IStorableProblem<Assignment> problem, Assignment solution)
    {
        using var stream = new MemoryStream();
        problem.Write(solution, new BinaryWriter(stream));
        stream.Position = 0;
        return problem.Read(new BinaryReader(stream));
    }
}
