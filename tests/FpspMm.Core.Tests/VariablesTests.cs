namespace FpspMm.Core.Tests;

public class VariablesTests
{
    [SeededProperty]
    public void Operators_and_encoding_keep_every_value_legal(long seed, byte size)
    {
        var variables = new Variables();
        var (real, whole) = (variables.Real("x", -1, size), variables.Integer("n", int.MinValue, int.MinValue + size));
        var (pick, order) = (variables.Choice("c", Enumerable.Range(5, size % 4 + 1).ToArray()), variables.Permutation("p", Enumerable.Range(0, size % 9 + 1)));
        var problem = Problem.Mixed(variables, ["f"]);
        var (operators, random) = ((IEvolvableProblem<Assignment>)problem, new RandomSource(seed));
        var solution = new Assignment(variables);
        for (var i = 0; i < 30; i++)
        {
            solution = operators.Mutate(operators.Cross(solution, operators.Create(random), random), random);
            Assert.That(solution.Get(real), Is.InRange(-1, size));
            Assert.That(solution.Get(whole), Is.InRange(int.MinValue, int.MinValue + size));
            Assert.That(solution.Get(pick), Is.InRange(5, 5 + size % 4));
            Assert.That(solution.Get(order), Is.EquivalentTo(Enumerable.Range(0, size % 9 + 1)));
            Assert.That(problem.Decode(problem.Encode(solution)).ToString(), Is.EqualTo(solution.ToString()));
        }
    }

    [Test]
    public void Every_integer_has_an_equal_share_of_the_real_range()
    {
        var variables = new Variables();
        var whole = variables.Integer("n", 1, 3);
        var problem = Problem.Mixed(variables, ["f"]);
        var (lower, upper) = problem.Bounds.Single();
        Assert.That(new[] { 0, 0.33, 0.34, 0.66, 0.67, 1 }.Select(share => problem.Decode([lower + share * (upper - lower)]).Get(whole)), Is.EqualTo(new[] { 1, 1, 2, 2, 3, 3 }));
    }

    [Test]
    public void Mistakes_are_named()
    {
        var variables = new Variables();
        var count = variables.Integer("count", 1, 5);
        Assert.That(() => variables.Binary("count"), Throws.ArgumentException.With.Message.Contains("Two variables are named 'count'"));
        Assert.That(() => variables.Real("x", 2, 1), Throws.ArgumentException.With.Message.Contains("'x' has the bounds [2, 1]"));
        Assert.That(() => new Assignment(variables).With(count, 6), Throws.ArgumentException.With.Message.Contains("'count' cannot be 6"));
        Assert.That(() => new Assignment(variables).Get(new Variables().Binary("other")), Throws.ArgumentException.With.Message.Contains("'other' is not of this problem"));
    }
}
