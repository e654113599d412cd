using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Draws a machine for a job, the fast ones most often.</summary>
internal sealed class FastMachines
{
    private const int Draws = 32;

    // For each job whose machines differ, a bag in which each stands as often as it should be drawn.
    private readonly ushort[]?[] _bags;
    private readonly int[][] _machinesOf;

    public FastMachines(Shop shop)
    {
        _machinesOf = shop.MachinesOf;
        _bags = new ushort[]?[shop.JobCount];
        var differing = Enumerable.Range(0, shop.JobCount)
            .Where(job => shop.MachinesOf[job].Length > 1 && MayDiffer(shop, shop.ToolingsOf[job]))
            .ToArray();
        if (differing.Length == 0)
            return;

        // A machine is drawn e times less often for each time that it loses what the second fastest usually does.
        var usualLoss = differing.Average(job => Losses(shop, job).Where(loss => loss > 0).DefaultIfEmpty().Min());
        foreach (var job in usualLoss > 0 ? differing : [])
            _bags[job] = Bag(shop.MachinesOf[job], [.. Losses(shop, job).Select(loss => Math.Exp(-loss / usualLoss))]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(int job, RandomSource random) => _bags[job] is { } bag ? bag[random.Next(Draws)] : Any(job, random);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Any(int job, RandomSource random) => _machinesOf[job][random.Next(_machinesOf[job].Length)];

    private static bool MayDiffer(Shop shop, Tooling[] toolings) =>
        shop.IsStandIn(toolings[0].Mould) || !Array.TrueForAll(toolings, tooling => tooling.HasOneDuration);

    private static IEnumerable<double> Losses(Shop shop, int job)
    {
        double Length(int machine) => shop.ToolingsOf[job].Min(each => each.Fits(machine) ? each.DurationOn(machine).Expected : double.MaxValue);
        var lengths = Array.ConvertAll(shop.MachinesOf[job], Length);
        var least = lengths.Min();
        return lengths.Select(length => length - least);
    }

    private static ushort[] Bag(int[] machines, double[] weights)
    {
        var bag = new ushort[Draws];
        var step = weights.Sum() / Draws;
        var index = 0;
        var reached = weights[0];
        for (var draw = 0; draw < Draws; draw++)
        {
            while (reached < (draw + 0.5) * step && index < machines.Length - 1)
                reached += weights[++index];
            bag[draw] = (ushort)machines[index];
        }
        return bag;
    }
}
