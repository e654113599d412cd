namespace FpspMm.Core.Tests;

public class FuzzyNumberTests
{
    private static FuzzyNumber Of((byte, byte, byte) steps) => new(steps.Item1, steps.Item1 + steps.Item2, steps.Item1 + steps.Item2 + steps.Item3);

    [SeededProperty]
    public void Sum_and_maximum_go_case_by_case((byte, byte, byte) x, (byte, byte, byte) y)
    {
        var (a, b) = (Of(x), Of(y));
        Assert.That(a + b, Is.EqualTo(new FuzzyNumber(a.Best + b.Best, a.Likely + b.Likely, a.Worst + b.Worst)));
        Assert.That(FuzzyNumber.Max(a, b), Is.EqualTo(new FuzzyNumber(Math.Max(a.Best, b.Best), Math.Max(a.Likely, b.Likely), Math.Max(a.Worst, b.Worst))));
    }

    [SeededProperty]
    public bool Sum_and_maximum_form_a_semiring((byte, byte, byte) x, (byte, byte, byte) y, (byte, byte, byte) z)
    {
        var (a, b, c) = (Of(x), Of(y), Of(z));
        return a + b == b + a && a + b + c == a + (b + c) && a + default(FuzzyNumber) == a && a * 3 == a + a + a
            && FuzzyNumber.Max(a, a) == a && FuzzyNumber.Max(a, b) == FuzzyNumber.Max(b, a)
            && FuzzyNumber.Max(FuzzyNumber.Max(a, b), c) == FuzzyNumber.Max(a, FuzzyNumber.Max(b, c))
            && FuzzyNumber.Max(a, b) + c == FuzzyNumber.Max(a + c, b + c);
    }

    [SeededProperty]
    public bool Ranking_is_a_total_order_that_sums_keep((byte, byte, byte) x, (byte, byte, byte) y, (byte, byte, byte) z)
    {
        var (a, b, c) = (Of(x), Of(y), Of(z));
        return a.CompareTo(b) == -b.CompareTo(a) && (a.CompareTo(b) == 0) == (a == b) && (!(a <= b && b <= c) || a <= c)
            && (a < b) == (a + c < b + c) && FuzzyNumber.Max(a, b) >= a && (a + b).Expected == a.Expected + b.Expected;
    }

    [Test]
    public void Ranking_takes_the_expected_value_then_the_likely_case_then_the_spread()
    {
        FuzzyNumber[] ascending = [(0, 6, 6), (4, 4, 8), (4, 5, 6), (3, 5, 7), (1, 2, 19)];
        Assert.That(Enumerable.Reverse(ascending).Order(), Is.EqualTo(ascending));
    }

    [Test]
    public void The_makespan_of_figure_2_has_the_paper_s_measures()
    {
        FuzzyNumber makespan = (28, 32, 33);
        Assert.That((makespan.Expected, makespan.Deviation, makespan.Spread, makespan.ToString()), Is.EqualTo((31.25, 4.0, 5.0, "(28, 32, 33)")));
    }

    [TestCase(2, 1, 3)]
    [TestCase(1, 3, 2)]
    [TestCase(1, double.NaN, 3)]
    [TestCase(1, 2, double.PositiveInfinity)]
    public void Cases_out_of_order_are_refused(double best, double likely, double worst) =>
        Assert.That(() => new FuzzyNumber(best, likely, worst), Throws.ArgumentException.With.Message.Contains("best <= likely <= worst"));

    [Test]
    public void A_negative_factor_is_refused() => Assert.That(() => new FuzzyNumber(1, 2, 3) * -1, Throws.TypeOf<ArgumentOutOfRangeException>());
}
