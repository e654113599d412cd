using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Checks the values that stand in many places of an instance: times, windows and policies.</summary>
internal sealed class ValueChecks(Faults faults)
{
    // Any nearer to 1, and the good share would be lost in rounding.
    private const double MostScrap = 1 - 1e-12;

    private int _windowCount;

    public void CheckWindows(string place, IEnumerable<TimeWindow> windows)
    {
        foreach (var window in windows)
        {
            var (from, to) = window;
            CountWindow(place, "closed");
            if (!(Math.Abs(from) <= Limits.Time && Math.Abs(to) <= Limits.Time))
                faults.Add(place, $"the closed window {Numbers([from, to])} is beyond the limit of {Number(Limits.Time)}. Check it.");
            else if (to < from)
                faults.Add(place, $"the closed window {Numbers([from, to])} ends before it starts. Give its start first.");
            else if (window.Every is { } every && !(every > to - from && every <= Limits.Time))
                faults.Add(place, $"the closed window {Numbers([from, to, every])} would never end. Let it repeat after a longer time than it lasts.");
        }
    }

    public void CheckOpenWindows(string place, IEnumerable<TimeWindow> windows)
    {
        foreach (var window in windows)
        {
            var (from, to) = window;
            CountWindow(place, "open and closed");
            if (!(Math.Abs(from) <= Limits.Time && Math.Abs(to) <= Limits.Time))
                faults.Add(place, $"the open window {Numbers([from, to])} is beyond the limit of {Number(Limits.Time)}. Check it.");
            else if (to <= from)
                faults.Add(place, $"the open window {Numbers([from, to])} does not end after it starts. Give its start, and then a later end.");
            else if (window.Every is { } every)
                faults.Add(place, $"the open window {Numbers([from, to, every])} repeats. List each time on its own, or shorten the closed windows.");
        }
    }

    private void CountWindow(string place, string kind)
    {
        _windowCount++;
        if (_windowCount == Limits.Windows + 1)
            faults.Add(place, $"there are more {kind} windows in all than the limit of {Limits.Windows}. Shorten the calendar.");
    }

    public void CheckPolicy(string place, MaintenancePolicy? policy)
    {
        if (policy is null || policy.Bands.Contains(null))
        {
            faults.Add(place, "it or one of its bands is null. Use MaintenancePolicy.None for no maintenance.");
            return;
        }
        if (!Enum.IsDefined(policy.AgeIn))
            faults.Add(place, $"ageIn is {policy.AgeIn}. Use time or shots.");
        if (policy.Bands.Count > Limits.Bands)
            faults.Add(place, Limits.TooMany("band", policy.Bands.Count, Limits.Bands));
        if (policy.MaxAge is not null && policy.Bands.Count == 0)
            faults.Add(place, "it has a maxAge but no bands. Add a band that says how long maintenance lasts.");
        else if (policy.MaxAge is { } age && !(age > 0 && age <= Limits.Time))
            faults.Add(place, $"maxAge is {Number(age)}. Give a number above 0, up to {Number(Limits.Time)}, or leave it out.");
        if (policy is { IsStrict: true, MaxAge: null })
            faults.Add(place, "it is strict but has no maxAge. Add one.");
        for (var i = 0; i < policy.Bands.Count; i++)
            CheckBand($"{place}, band {i + 1}", policy.Bands[i], i == 0 ? null : policy.Bands[i - 1].UpTo, isLast: i == policy.Bands.Count - 1);
    }

    private void CheckBand(string place, MaintenanceBand band, double? previous, bool isLast)
    {
        CheckTime(place, "fixed", band.Fixed);
        CheckNumber(place, "perAge", band.PerAge);
        if (band.UpTo is not { } upTo)
        {
            if (!isLast)
                faults.Add(place, "it has no upTo. Only the last band leaves it out.");
        }
        else if (isLast)
            faults.Add(place, $"the last band has the upTo {Number(upTo)}. Leave it out, or add a band for greater ages.");
        else if (upTo <= previous)
            faults.Add(place, $"upTo is {Number(upTo)}, not above the {Number(previous.Value)} of the band before. Put the bands in ascending order.");
        else
            CheckNumber(place, "upTo", upTo);
    }

    public void CheckTime(string place, string field, FuzzyNumber? time) => CheckNumber(place, field, time?.Best < 0 ? time.Value.Best : time?.Worst ?? 0);

    public void CheckScrap(string place, double scrap)
    {
        if (!(scrap >= 0 && scrap <= MostScrap))
            faults.Add(place, $"scrap is {Number(scrap)}. Give a share from 0 to under 1, such as 0.03 for 3%.");
    }

    public void CheckNumber(string place, string field, double value)
    {
        if (value < 0)
            faults.Add(place, $"{field} has the negative value {Number(value)}. Give 0 or more.");
        else if (!(value <= Limits.Time))
            faults.Add(place, $"{field} has the value {Number(value)}, beyond the limit of {Number(Limits.Time)}. Check it, or use a larger unit.");
    }
}
