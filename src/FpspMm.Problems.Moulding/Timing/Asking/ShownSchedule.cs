using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Notes what a <see cref="Floor"/> produces, and then shows it to the rules. It is used again, so that nothing is allocated.</summary>
internal sealed class ShownSchedule : ScheduleView
{
    private readonly Rulebook _rules;
    private readonly Shop _shop;
    private readonly Lens _lens;
    private readonly ShownOrder[] _orders;
    private readonly ShownOperation?[] _latestOn;
    private readonly FuzzyNumber[] _ends;
    private ShownOperation[] _operations = [];
    private FuzzyNumber _makespan;
    private int _count;

    public ShownSchedule(Rulebook rules)
    {
        _rules = rules;
        _shop = rules.Shop;
        _lens = new Lens(_shop, clock: null);
        _orders = [.. _shop.Rules.OrdersOf.SelectMany(orders => orders).Select(_ => new ShownOrder(_shop, _lens))];
        _latestOn = new ShownOperation?[_shop.MachineCount];
        _ends = new FuzzyNumber[_shop.JobCount];
    }

    public override ReadOnlySpan<OperationView> Operations => new(_operations, 0, _count);

    public override ReadOnlySpan<OrderView> Orders => _orders;

    public override double Makespan => _lens.Pick(_lens.Round(_makespan));

    public override ReadOnlySpan<BegunRun> Begun => _shop.Plant.Past.Runs;

    private ReadOnlySpan<ShownOperation> Produced => new(_operations, 0, _count);

    public void Clear()
    {
        _count = 0;
        _makespan = default;
        Array.Clear(_latestOn);
        Array.Clear(_ends);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Note(Step step, FuzzyNumber setup, FuzzyNumber setupEnd, FuzzyNumber end)
    {
        if (_count == _operations.Length)
            Grow();
        var previous = _latestOn[step.Machine];
        var operation = _latestOn[step.Machine] = _operations[_count++];
        operation.Show(new OperationFacts
        {
            End = end,
            SetupEnd = setupEnd,
            Setup = setup,
            Pieces = _shop.Lots.PiecesOf(step),
            Job = step.Job,
            Machine = step.Machine,
            Mould = step.Mould,
            PreviousEnd = previous is null ? default : previous.Facts.End,
            PreviousJob = previous is null ? -1 : previous.Facts.Job,
            PreviousMould = previous is null ? -1 : previous.Facts.Mould,
        });
        _ends[step.Job] = FuzzyNumber.Max(_ends[step.Job], end);
        _makespan = FuzzyNumber.Max(_makespan, end);
    }

    /// <summary>Asks the rules, adds their values to the timer's totals, and gives this record back to the rulebook.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Totals Complete(Totals totals)
    {
        ShowEnds();
        foreach (var operation in _rules.OnOperations.Length > 0 ? Produced : default)
            operation.Ask(_rules.OnOperations, totals.Rules);
        foreach (var order in _orders)
            order.Ask(_rules.OnOrders, totals.Rules);
        foreach (var question in _rules.OnSchedule)
            totals.Rules[question.Slot] = question.Ask(this, _lens, isCrisp: false);
        _rules.GiveBack(this);
        return totals;
    }

    /// <summary>What the rules make of each operation and of each order's end, with the id of that job or order.</summary>
    public IEnumerable<(string Id, double[] Values)> Parts()
    {
        ShowEnds();
        foreach (var operation in _operations.Take(_count))
        {
            var values = new double[RuleValues.Length];
            operation.Ask(_rules.OnOperations, values);
            yield return (operation.Job.Id, values);
        }
        foreach (var order in _orders)
        {
            var values = new double[RuleValues.Length];
            order.Ask(_rules.OnOrders, values);
            yield return (order.Id, values);
        }
    }

    private void Grow() => _operations = [.. _operations, .. Enumerable.Range(0, _shop.JobCount).Select(_ => new ShownOperation(_shop, _lens))];

    private void ShowEnds()
    {
        var next = 0;
        for (var job = 0; job < _ends.Length; job++)
        {
            foreach (var order in _shop.Rules.OrdersOf[job])
                _orders[next++].Show(new EndFacts(_ends[job], job), order);
        }
    }
}
