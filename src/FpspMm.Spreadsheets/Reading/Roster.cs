using Period = (System.DateTime From, System.DateTime To);
using Span = (System.TimeSpan From, System.TimeSpan To);

namespace FpspMm.Spreadsheets;

/// <summary>Someone's weekly shifts, each with the day that it belongs to.</summary>
internal sealed class Roster
{
    private readonly ILookup<DayOfWeek, Span> _shiftsOf;

    /// <param name="spans">From the start of Sunday. One of more than a day is no shift, and counts by calendar days.</param>
    public Roster(IEnumerable<Span> spans) => _shiftsOf = spans.SelectMany(ShiftsIn).ToLookup(
        shift => (DayOfWeek)(shift.From.Days % Weekdays.Count),
        shift => (shift.From - shift.From.Days * Repeats.Day, shift.To - shift.From.Days * Repeats.Day));

    /// <summary>What a day off closes: the day, and its shifts to their ends, but no shift of the day before or after, unless that is off too.</summary>
    public List<Period> ClosedBy(DateTime day, Func<DateTime, bool> isOff)
    {
        var end = ShiftsOn(day).Select(shift => shift.To).Append(day + Repeats.Day).Max();
        DateTime[] neighbours = [day - Repeats.Day, day + Repeats.Day];
        return Without([(day, end)], neighbours.Where(other => !isOff(other)).SelectMany(ShiftsOn));
    }

    /// <summary>Whether any shift of a day off would still be worked, if only some periods were closed.</summary>
    public bool IsLeftOpen(DateTime day, IEnumerable<Period> closed, Func<DateTime, bool> isOff)
    {
        var open = Without(ShiftsOn(day), closed);
        return ClosedBy(day, isOff).Exists(due => open.Exists(left => left.From < due.To && due.From < left.To));
    }

    /// <summary>The shifts that start on a day.</summary>
    private IEnumerable<Period> ShiftsOn(DateTime day) => _shiftsOf[day.DayOfWeek].Select(shift => (day + shift.From, day + shift.To));

    private static List<Period> Without(IEnumerable<Period> periods, IEnumerable<Period> gaps)
    {
        var left = periods.ToList();
        foreach (var gap in gaps)
        {
            Period[] PartsOf(Period whole) => whole.From < gap.To && gap.From < whole.To ? [(whole.From, gap.From), (gap.To, whole.To)] : [whole];
            left = [.. left.SelectMany(PartsOf).Where(part => part.From < part.To)];
        }
        return left;
    }

    private static IEnumerable<Span> ShiftsIn(Span span)
    {
        if (span.To - span.From <= Repeats.Day)
            return [span];
        return from number in Enumerable.Range(span.From.Days, (int)Math.Ceiling(span.To.TotalDays) - span.From.Days)
               let midnight = number * Repeats.Day
               select (span.From > midnight ? span.From : midnight, span.To < midnight + Repeats.Day ? span.To : midnight + Repeats.Day);
    }
}
