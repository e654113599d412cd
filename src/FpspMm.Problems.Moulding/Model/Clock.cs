using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>The unit of an instance's times.</summary>
public enum TimeUnit
{
    /// <summary>Seconds.</summary>
    Seconds,

    /// <summary>Minutes.</summary>
    Minutes,

    /// <summary>Hours.</summary>
    Hours,

    /// <summary>Days of 24 hours.</summary>
    Days,
}

/// <summary>
/// Turns an instance's numbers into dates and durations, and back. Dates are those of the clock on the plant's wall: they have no time
/// zone, and every day has 24 hours, so a change to or from daylight saving is not seen. To have it count, give all dates in UTC.
/// </summary>
/// <param name="Origin">The date of time 0.</param>
/// <param name="Unit">The unit of every time.</param>
[JsonConverter(typeof(ValueJsonConverter<Clock>))]
public sealed record Clock(DateTime Origin, TimeUnit Unit)
{
    private double TicksPerUnit => Unit switch
    {
        TimeUnit.Seconds => TimeSpan.TicksPerSecond,
        TimeUnit.Minutes => TimeSpan.TicksPerMinute,
        TimeUnit.Hours => TimeSpan.TicksPerHour,
        _ => TimeSpan.TicksPerDay,
    };

    /// <summary>The time of a date; negative before the origin.</summary>
    public double TimeOf(DateTime date) => TimeOf(date - Origin);

    /// <summary>A duration in the clock's unit.</summary>
    public double TimeOf(TimeSpan duration) => duration.Ticks / TicksPerUnit;

    /// <summary>An uncertain duration in the clock's unit.</summary>
    /// <exception cref="ArgumentException">The cases are out of order.</exception>
    public FuzzyNumber TimeOf(TimeSpan best, TimeSpan likely, TimeSpan worst) => (TimeOf(best), TimeOf(likely), TimeOf(worst));

    /// <summary>The window between two dates.</summary>
    public TimeWindow WindowOf(DateTime from, DateTime to) => new(TimeOf(from), TimeOf(to));

    /// <summary>The date of a time, to the millisecond, and at most the last that <see cref="DateTime"/> has.</summary>
    public DateTime DateOf(double time) => new(Math.Clamp(Origin.Ticks + DurationOf(time).Ticks, 0, DateTime.MaxValue.Ticks), Origin.Kind);

    /// <summary>The dates of a fuzzy time's three cases.</summary>
    public (DateTime Best, DateTime Likely, DateTime Worst) DatesOf(FuzzyNumber time) => (DateOf(time.Best), DateOf(time.Likely), DateOf(time.Worst));

    /// <summary>A length of time as a duration, to the millisecond.</summary>
    public TimeSpan DurationOf(double time) => TimeSpan.FromTicks(TimeSpan.TicksPerMillisecond
        * (long)Math.Round(Math.Clamp(time * TicksPerUnit, -DateTime.MaxValue.Ticks, DateTime.MaxValue.Ticks) / TimeSpan.TicksPerMillisecond));
}
