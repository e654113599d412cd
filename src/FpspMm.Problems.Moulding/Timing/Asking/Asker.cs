using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Adds up what rules make of one operation, or of one job's end, as a search times them. For one thread.</summary>
internal sealed class Asker
{
    private readonly Rulebook _rules;
    private readonly ShownOperation _operation;
    private readonly ShownOrder _order;

    public Asker(Rulebook rules, OpenClock clock)
    {
        var lens = new Lens(rules.Shop, clock);
        _rules = rules;
        _operation = new ShownOperation(rules.Shop, lens);
        _order = new ShownOrder(rules.Shop, lens);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AskOfOperation(in OperationFacts facts, Span<double> values)
    {
        _operation.Show(facts);
        _operation.Ask(_rules.OnOperations, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AskOfEnd(in EndFacts facts, Span<double> values)
    {
        foreach (var order in _rules.Shop.Rules.OrdersOf[facts.Job])
        {
            _order.Show(facts, order);
            _order.Ask(_rules.OnOrders, values);
        }
    }
}
