namespace FpspMm.Problems.Moulding;

internal static class Moments
{
    /// <summary>A time as messages give it: as a date, if the instance has a clock.</summary>
    public static string Text(Shop shop, double time) => shop.Plant.Clock is { } clock && double.IsFinite(time)
        ? FormattableString.Invariant($"{clock.DateOf(time):yyyy-MM-dd HH:mm}")
        : UserText.Number(time);
}
