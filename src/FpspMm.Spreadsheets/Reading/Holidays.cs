using FpspMm.Problems.Moulding;
using Owner = (FpspMm.Spreadsheets.Field Kind, string Id);

namespace FpspMm.Spreadsheets;

/// <summary>Fits the days off to the shifts: none starts on such a day, and one from the night before runs to its end.</summary>
internal sealed class Holidays(ClosedSheet closed, Clock clock)
{
    private readonly HashSet<DateTime> _ofPlant = closed.DaysOff(ClosedSheet.Plant);

    /// <summary>Whether any closes other hours than those of its calendar day.</summary>
    public bool HaveMoved { get; private set; }

    /// <param name="everybody">All shifts. The plant's closed time stops everything, so it spares any of these.</param>
    /// <param name="rosters">The shifts of each machine and pool.</param>
    public void Fit(Roster everybody, IReadOnlyDictionary<Owner, Roster> rosters)
    {
        closed.ReplaceDaysOff(ClosedSheet.Plant, day => WindowsOf(day, everybody.ClosedBy(day, _ofPlant.Contains)));
        // Most machines share a roster, and have no days off of their own.
        var further = rosters.Values.Distinct().ToDictionary(roster => roster, roster => BeyondPlant(everybody, roster, _ofPlant.Contains));
        foreach (var (owner, roster) in rosters)
        {
            var own = closed.DaysOff(owner);
            bool IsOff(DateTime day) => own.Contains(day) || _ofPlant.Contains(day);
            closed.ReplaceDaysOff(owner, day => WindowsOf(day, roster.ClosedBy(day, IsOff)));
            closed.Add(owner, own.Count == 0 ? further[roster] : BeyondPlant(everybody, roster, IsOff));
        }
    }

    /// <summary>What the plant's days off close for someone, where others' shifts keep the plant open.</summary>
    private List<TimeWindow> BeyondPlant(Roster everybody, Roster roster, Func<DateTime, bool> isOff) =>
    [
        .. from day in _ofPlant.Order()
           where roster.IsLeftOpen(day, everybody.ClosedBy(day, _ofPlant.Contains), isOff)
           from period in roster.ClosedBy(day, isOff)
           select clock.WindowOf(period.From, period.To),
    ];

    private List<TimeWindow> WindowsOf(DateTime day, List<(DateTime From, DateTime To)> periods)
    {
        if (periods is [var only] && only == (day, day + Repeats.Day))
            return [new TimeWindow(clock.TimeOf(day), clock.TimeOf(day) + clock.TimeOf(Repeats.Day))];
        HaveMoved = true;
        return periods.ConvertAll(period => clock.WindowOf(period.From, period.To));
    }
}
