using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>When a job ends, on a timer's clock.</summary>
internal readonly record struct EndFacts(FuzzyNumber End, int Job);

/// <summary>Shows rules the end of one order after another.</summary>
internal sealed class ShownOrder(Shop shop, Lens lens) : OrderView
{
    private EndFacts _facts;
    private FuzzyNumber? _endOnWall;
    private int _order;

    public override Job Job => shop.Rules.Jobs[_facts.Job];

    public override double End => lens.Pick(_endOnWall ??= lens.EndOf(_facts.End));

    private protected override FurtherOrder Order => shop.Rules.OrdersOf[_facts.Job][_order];

    /// <param name="facts">A job's end.</param>
    /// <param name="order">Which of its orders, from 0 for its own.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Show(in EndFacts facts, int order)
    {
        _facts = facts;
        _order = order;
        _endOnWall = null;
    }

    /// <summary>Adds what each rule makes of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Ask(Question<OrderView>[] questions, Span<double> values)
    {
        foreach (var question in questions)
            values[question.Slot] += question.Ask(this, lens, isCrisp: _facts.End.Spread == 0);
    }
}
