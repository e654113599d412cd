using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>When a job ends, on a timer's clock.</summary>
internal readonly record struct EndFacts(FuzzyNumber End, int Job);

/// <summary>Shows rules the end of one order after another.</summary>
internal sealed class ShownOrder(Shop shop, Lens lens) : OrderView
{
    private EndFacts _facts;
    private FurtherOrder _order = shop.Rules.OrdersOf[0][0];
    private FuzzyNumber _endOnWall;
    private bool _isEndKnown;

    public override Job Job => shop.Shown.Rules.Jobs[_facts.Job];

    public override double End
    {
        get
        {
            if (!_isEndKnown)
                FindEnd();
            return lens.Pick(_endOnWall);
        }
    }

    internal override FurtherOrder Order => _order;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Show(in EndFacts facts, FurtherOrder order)
    {
        _facts = facts;
        _order = order;
        _isEndKnown = false;
    }

    /// <summary>Adds what each rule makes of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Ask(Question<OrderView>[] questions, Span<double> values)
    {
        foreach (var question in questions)
            values[question.Slot] += question.Ask(this, lens, isCrisp: _facts.End.Spread == 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindEnd()
    {
        _endOnWall = lens.EndOf(_facts.End);
        _isEndKnown = true;
    }
}
