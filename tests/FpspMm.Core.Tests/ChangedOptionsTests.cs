using System.Globalization;

namespace FpspMm.Core.Tests;

public class ChangedOptionsTests
{
    [Test]
    public void Reordered_options_are_refused_by_name() => Assert.That(
        () => Resume(v => v.Choice("metal", "steel", "gold"), v => v.Choice("metal", "gold", "steel")),
        Throws.TypeOf<InvalidInputException>().With.Message.Contains("""metal declared as '"steel", "gold"' instead of '"gold", "steel"'"""));

    [Test]
    public void Other_changes_are_refused()
    {
        AssertRefused(v => v.Choice("x", 1, 2), v => v.Choice("x", 1, 2, 3));
        AssertRefused(v => v.Binary("x"), v => v.Choice("x", true, false));
        AssertRefused(v => v.Permutation("x", [1, 2, 3]), v => v.Permutation("x", [1, 3, 2]));
        AssertRefused(v => v.Permutation("x", Enumerable.Range(0, 99)), v => v.Permutation("x", Enumerable.Range(0, 98).Append(100)));
        AssertRefused(v => v.Choice("x", "a, b", "c"), v => v.Choice("x", "a", "b, c"));
        AssertRefused(v => v.Choice("x", (1, DayOfWeek.Monday)), v => v.Choice("x", (1, DayOfWeek.Friday)));
        AssertRefused(v => v.Choice("x", new Metal("tin", 7.3)), v => v.Choice("x", new Metal("tin", 7.4)));
        AssertRefused(v => v.Choice<object>("x", new Unstable(), new object()), v => v.Choice<object>("x", new object(), new Unstable()));
    }

    [Test]
    public void Swapped_variables_are_refused() => Assert.That(
        () => Resume(v => _ = (v.Real("a", 0, 1), v.Real("b", 0, 1)), v => _ = (v.Real("b", 0, 1), v.Real("a", 0, 1))),
        Throws.TypeOf<InvalidInputException>().With.Message.Contains("variables 'a, b' instead of 'b, a'"));

    [Test]
    [SetCulture("en-US")]
    public void The_same_options_resume_in_another_culture_whatever_their_ToString()
    {
        static void Declare(Variables variables)
        {
            variables.Choice("number", -1.5, 2.5);
            variables.Choice("record", new Metal("tin", 7.3));
            variables.Choice("date", new DateTime(2024, 3, 1));
            variables.Choice("object", new Unstable(), new Unstable());
            variables.Choice("cut within a pair", string.Concat(Enumerable.Repeat("🙂", 40)));
        }

        var evaluationsAfterResuming = Resume(Declare, variables =>
        {
            CultureInfo.CurrentCulture = new CultureInfo("de-DE");
            Declare(variables);
        });

        Assert.That(evaluationsAfterResuming, Is.EqualTo(10));
    }

    private static void AssertRefused(Action<Variables> before, Action<Variables> after) =>
        Assert.That(() => Resume(before, after), Throws.TypeOf<InvalidInputException>().With.Message.Contains("x declared as"));

    /// <summary>Makes 20 evaluations, goes on to 30, and counts those of the second run.</summary>
    private static int Resume(Action<Variables> before, Action<Variables> after)
    {
        using var folder = new TemporaryFolder();
        Run(before, 20, folder["run"]);
        return Run(after, 30, folder["run"]);
    }

    private static int Run(Action<Variables> declare, int evaluations, string path)
    {
        var variables = new Variables();
        declare(variables);
        var calls = 0;
        var problem = Problem.Mixed(variables, ["f"], _ => ++calls).WithName("problem");
        var options = new RunOptions { Checkpoint = new(path) { VerifiesProblem = false } };
        new RandomSearch().Minimize(problem, Budget.Evaluations(evaluations), options);
        return calls;
    }

    private sealed record Metal(string Name, double Density);

    private sealed class Unstable
    {
        public override string ToString() => Guid.NewGuid().ToString();
    }
}
