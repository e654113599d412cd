using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Asks one rule, in as many of the three cases as can differ, and refuses an answer that cannot be used.</summary>
internal sealed class Question<TView>(Goal goal, Func<TView, double> cost)
    where TView : class
{
    // Any sum of such answers is still finite.
    private const double Largest = 1e150;

    private readonly (int Best, int Likely, int Worst) _lanes = Cases.Lanes;
    private readonly double _least = goal.IsLimit ? 0 : -Largest;

    public int Slot { get; } = goal.Slot;

    /// <summary>The expected cost.</summary>
    /// <param name="view">What the rule is shown.</param>
    /// <param name="lens">Through which the view gives its times.</param>
    /// <param name="isCrisp">Whether all those times are certain.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Ask(TView view, Lens lens, bool isCrisp)
    {
        try
        {
            lens.TurnTo(_lanes.Likely);
            var likely = Checked(cost(view));
            if (isCrisp || !lens.HasShownTime)
                return likely;
            lens.TurnTo(_lanes.Best);
            var best = Checked(cost(view));
            lens.TurnTo(_lanes.Worst);
            var worst = Checked(cost(view));
            return (best + 2 * likely + worst) / 4;
        }
        catch (UnusableAnswer answer)
        {
            throw new RuleException(goal.Name, JobIn(view), answer.Message, cause: null);
        }
        catch (Exception thrown) when (thrown is not OutOfMemoryException)
        {
            throw new RuleException(goal.Name, JobIn(view), $"it threw {thrown.GetType().Name}: {thrown.Message}", thrown);
        }
    }

    private static string? JobIn(TView view) => view switch
    {
        OperationView operation => operation.Job.Id,
        OrderView order => order.Id,
        _ => null,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Checked(double answer) => answer >= _least && answer <= Largest ? answer : throw Refusal(answer);

    private UnusableAnswer Refusal(double answer) => new($"it gave {UserText.Number(answer)}. " + (goal.IsLimit
        ? "Give 0 where the limit is kept, and else a finite amount by which it is broken."
        : "Give a finite cost. To forbid something, make the rule a limit."));

    private sealed class UnusableAnswer(string message) : Exception(message);
}
