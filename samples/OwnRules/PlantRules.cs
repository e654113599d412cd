using FpspMm.Problems.Moulding;

namespace OwnRules;

/// <summary>Three rules that the library does not have, for any plant with a clock.</summary>
public sealed class PlantRules(Clock clock)
{
    private const double Kilowatts = 30;
    private const double PerPieceAndDay = 0.0002;

    // A kilowatt hour costs more from one hour of the day to another.
    private const double NightPrice = 0.12;
    private const double DayPrice = 0.28;
    private const int DayFrom = 7;
    private const int DayUntil = 20;

    private readonly double _hour = clock.TimeOf(TimeSpan.FromHours(1));
    private readonly double _firstMidnight = clock.TimeOf(clock.Origin.Date);

    /// <summary>What the presses draw while they produce.</summary>
    public OwnRule Energy => OwnRule.PerOperation("energy", operation =>
    {
        var byDay = 0.0;
        for (var day = DayOf(operation.Start); TimeOf(day, DayFrom) < operation.End; day++)
            byDay += operation.RunTimeBetween(TimeOf(day, DayFrom), TimeOf(day, DayUntil));
        return Kilowatts * (DayPrice * byDay + NightPrice * (operation.RunTime - byDay)) / _hour;
    });

    /// <summary>What it costs to store an order from its end until it is due.</summary>
    public OwnRule Stock => OwnRule.PerOrder("stock", order =>
        order.Due is { } due ? PerPieceAndDay * order.Batch * Math.Max(0, due - order.End) / (24 * _hour) : 0);

    /// <summary>The changes beyond what the setters can do in a day. A change counts on the day on which its production starts.</summary>
    public OwnRule MouldChanges(int mostInADay) => OwnRule.PerSchedule("mould changes", schedule =>
    {
        // On the stack, since this is called for every move of the search.
        var days = DayOf(schedule.Makespan) + 1;
        var changes = days <= 1000 ? stackalloc int[days] : new int[days];
        foreach (var operation in schedule.Operations)
        {
            if (operation.IsMouldChange)
                changes[DayOf(operation.Start)]++;
        }

        // After a replan, the changes that were made still count for their day.
        foreach (var run in schedule.Begun)
        {
            if (run.IsMouldChange)
                changes[DayOf(run.Start)]++;
        }

        var excess = 0;
        foreach (var count in changes)
            excess += Math.Max(0, count - mostInADay);
        return excess;
    }).AsLimit();

    private int DayOf(double time) => (int)((time - _firstMidnight) / (24 * _hour));

    private double TimeOf(int day, int hour) => _firstMidnight + (24 * day + hour) * _hour;
}
