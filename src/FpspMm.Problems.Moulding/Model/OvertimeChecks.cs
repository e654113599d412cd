using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Refuses overtime that would take too many windows, since repeating ones are written out until it ends.</summary>
internal static class OvertimeChecks
{
    /// <summary>For a plant with no other fault.</summary>
    public static void Run(Plant plant, Faults faults)
    {
        (string Place, TimeWindow Window)[] open =
        [
            .. plant.Open.Select(window => ("", window)),
            .. plant.Machines.SelectMany(machine => machine.Open, (machine, window) => ($"machine {Quote(machine.Id)}", window)),
            .. plant.Pools.SelectMany(pool => pool.Open, (pool, window) => ($"pool {Quote(pool.Id)}", window)),
        ];
        if (open.Length == 0)
            return;

        var (place, last) = open.MaxBy(each => each.Window.To);
        var ownWindows = plant.Machines.Concat<Resource>(plant.Moulds).Select(resource => resource.Closed).Concat(plant.Pools.Select(pool => pool.Closed));
        var turns = ownWindows.Append(plant.Closed).SelectMany(windows => windows).Distinct().Sum(window => TurnsUntil(last.To, window));
        var calendars = ownWindows.Count(windows => windows.Count > 0) + plant.Machines.Count(machine => machine.Closed.Count == 0 && machine.Open.Count > 0);
        var windowsInEach = Math.Ceiling(turns) + plant.Closed.Count + open.Length;
        if (turns > Limits.Windows)
        {
            faults.Add(place, $"the open window {Numbers([last.From, last.To])} ends only after more than {Limits.Windows} repeating closed windows. "
                + "Check it, or leave out overtime that is so far ahead.");
        }
        else if (calendars * windowsInEach > Limits.MergedWindows)
        {
            faults.Add("open", $"{Number(windowsInEach)} windows until the overtime ends, times {calendars} resources with windows of their own, "
                + $"is above the limit of {Limits.MergedWindows}. Leave out the overtime that is furthest ahead.");
        }
    }

    private static double TurnsUntil(double time, TimeWindow window) =>
        window.Every is { } every ? Math.Max(0, time - Math.Max(0, window.From)) / every : 0;
}
