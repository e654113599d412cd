namespace FpspMm.Problems.Moulding;

/// <summary>Some of an instance's rules, built-in and own, sorted by what they look at.</summary>
internal sealed class Rulebook
{
    // What the planner has asked for comes before the plant's limits.
    private const double PerBreach = 1e9;

    private readonly Stack<ShownSchedule> _idle = new();

    /// <param name="shop">The instance.</param>
    /// <param name="goals">Those without a rule, or without its code, are left out.</param>
    public Rulebook(Shop shop, IEnumerable<Goal> goals)
    {
        Shop = shop;
        All = [.. goals.Where(goal => goal.Rule is { HasCode: true })];
        Limits = Array.FindAll(All, goal => goal.IsLimit);
        Width = All.Length == 0 ? 0 : All.Max(goal => goal.Slot) + 1;
        OnOperations = On<OperationView>();
        OnOrders = On<OrderView>();
        OnSchedule = On<ScheduleView>();
        OnLines = [.. All.SelectMany(goal => goal.Rule?.Function is LineCost cost ? new[] { (goal, cost) } : [])];
    }

    public Shop Shop { get; }

    public Goal[] All { get; }

    public Goal[] Limits { get; }

    public bool IsEmpty => All.Length == 0;

    /// <summary>Every rule's slot is below this.</summary>
    public int Width { get; }

    public Question<OperationView>[] OnOperations { get; }

    public Question<OrderView>[] OnOrders { get; }

    public Question<ScheduleView>[] OnSchedule { get; }

    public (Goal Goal, LineCost Cost)[] OnLines { get; }

    public Rulebook Where(Func<Goal, bool> isWanted) => new(Shop, All.Where(isWanted));

    /// <summary>By how much all limits together are broken.</summary>
    public double Violation(in Totals totals)
    {
        var sum = 0.0;
        var breaches = 0.0;
        foreach (var limit in Limits)
        {
            if (limit.Breach is { } breach)
                breaches += breach(totals[limit]);
            else
                sum += totals[limit];
        }
        return PerBreach * breaches + (sum > 0 ? RuleValues.WithoutNoise(sum) : 0);
    }

    /// <summary>An empty record for a <see cref="Floor"/> to fill; null if there is no rule to show it to.</summary>
    public ShownSchedule? Borrow()
    {
        if (All.Length == OnLines.Length)
            return null;
        ShownSchedule? shown;
        lock (_idle)
            _idle.TryPop(out shown);
        shown ??= new ShownSchedule(this);
        shown.Clear();
        return shown;
    }

    public void GiveBack(ShownSchedule shown)
    {
        lock (_idle)
            _idle.Push(shown);
    }

    private Question<TView>[] On<TView>()
        where TView : class =>
        [.. All.Select(goal => goal.Rule?.Function is Func<TView, double> cost ? new Question<TView>(goal, cost) : null).OfType<Question<TView>>()];
}
