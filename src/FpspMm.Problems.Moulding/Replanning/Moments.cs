namespace FpspMm.Problems.Moulding;

internal static class Moments
{
    /// <summary>A time as messages give it: as a date, if the instance has a clock.</summary>
    public static string Text(Shop shop, double time) => shop.Plant.Clock is { } clock && double.IsFinite(time)
        ? FormattableString.Invariant($"{clock.DateOf(time):yyyy-MM-dd HH:mm}")
        : UserText.Number(time);

    /// <summary>With seconds, if it would else read like another time of its message.</summary>
    public static string Text(Shop shop, double time, double beside) => shop.Plant.Clock is { } clock && time != beside && AreAlike(shop, time, beside)
        ? FormattableString.Invariant($"{clock.DateOf(time):yyyy-MM-dd HH:mm:ss}")
        : Text(shop, time);

    /// <summary>Whether a planner would take two times for the same. Dates are read to the minute.</summary>
    public static bool AreAlike(Shop shop, double first, double second) => ScheduleCheck.Agree(first, second)
        || (shop.Plant.Clock is { } clock ? Math.Abs(first - second) < clock.TimeOf(TimeSpan.FromMinutes(1)) : Text(shop, first) == Text(shop, second));
}
