using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Which of its moulds a moved lot takes.</summary>
internal static class Toolings
{
    /// <summary>The one that is on the machine, else the one that comes on next, else its own, else any; -1 if none fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Choose(Tooling[] toolings, int own, int machine, int lastMould, int nextMould)
    {
        if (toolings.Length == 1)
            return toolings[0].Fits(machine) ? 0 : -1;
        var chosen = -1;
        var bestRank = -1;
        for (var choice = 0; choice < toolings.Length; choice++)
        {
            var mould = toolings[choice].Mould;
            var rank = mould == lastMould ? 3 : mould == nextMould ? 2 : choice == own ? 1 : 0;
            if (rank > bestRank && toolings[choice].Fits(machine))
            {
                chosen = choice;
                bestRank = rank;
            }
        }
        return chosen;
    }

    /// <summary>The mould of the lot after a stretch; -1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int MouldAfter(Lineup lineup, Stretch stretch) =>
        stretch.End < lineup.CountOn(stretch.Machine) ? lineup[stretch.Machine, stretch.End].Mould : -1;
}
