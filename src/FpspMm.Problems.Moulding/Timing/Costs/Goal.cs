namespace FpspMm.Problems.Moulding;

/// <summary>Something that a schedule is judged by: a row of <see cref="Goals"/>.</summary>
/// <param name="Name">Its name in results.</param>
internal sealed record Goal(string Name)
{
    public Goal(MouldingObjective objective)
        : this(Words.Of(objective)) => Objective = objective;

    /// <summary>Which of the built-in objectives it is, if any.</summary>
    public MouldingObjective? Objective { get; }

    /// <summary>About what one job can add to it. Differences far below that are noise.</summary>
    public Func<Shop, double> Scale { get; init; } = shop => shop.LongestJob;

    /// <summary>The time that a unit of it is worth, given the set-up rate; null if there is no such rate.</summary>
    public Func<Shop, double, double?> Weight { get; init; } = (_, _) => 1;

    /// <summary>What gives its value; null if the timers add that up themselves.</summary>
    public OwnRule? Rule { get; init; }

    /// <summary>The place of that value among the <see cref="RuleValues"/>.</summary>
    public int Slot { get; init; }

    /// <summary>False for a plant in which its rule can give nothing but 0, and need not be asked.</summary>
    public Func<Plant, bool> Concerns { get; init; } = _ => true;

    /// <summary>For a limit that comes before the plant's own: how much a value of its rule breaks it, where 1 outweighs all of those.</summary>
    public Func<double, double>? Breach { get; init; }

    /// <summary>For a rule on lines, whether it looks at sizes and times. One that does not is asked before a move is timed.</summary>
    public bool NeedsTimes { get; init; }

    public bool IsOnLines => Rule?.Function is LineCost;

    public bool IsLimit => Rule is { IsLimit: true };

    /// <summary>Whether its rule looks at the whole schedule, and so cannot be priced by the changes of a move.</summary>
    public bool NeedsWhole => Rule?.Function is Func<ScheduleView, double>;
}
