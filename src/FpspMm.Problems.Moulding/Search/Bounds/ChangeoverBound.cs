namespace FpspMm.Problems.Moulding;

/// <summary>A lower bound on the expected time spent on changeovers. Some machine must change to each family that none starts with.</summary>
internal static class ChangeoverBound
{
    // Each family is tried against every other. Past so many tries, the rest count for nothing.
    private const long MostLookups = 2_000_000;

    public static double Of(Shop shop)
    {
        var table = shop.Rules.Changeovers;
        int[] atFirst = [.. shop.Plant.Machines.Select(machine => table.FamilyOf(machine.Family))];
        int[] withoutFamily = [.. Enumerable.Range(0, shop.JobCount).Where(job => shop.Rules.Terms[job].Family == 0)];
        if (!table.Any || Array.Exists(withoutFamily, job => shop.Lots.MayHaveSeveral[job]))
            return 0;

        int[] wanted = [.. shop.Rules.Terms.Select(terms => terms.Family).Except([0, .. atFirst])];
        int[] sources = [.. wanted.Union(atFirst).Where(family => family != 0)];
        var machines = UnlikeMachines(shop);
        double Cheapest(int to) => sources.Where(from => from != to)
            .Select(from => machines.Min(machine => table.Between(machine, from, to).Expected))
            .DefaultIfEmpty()
            .Min();
        // A machine without a family changes to one for nothing: at first, or after a job that has none.
        var free = atFirst.Count(family => family == 0) + withoutFamily.Length;
        var tried = (int)(MostLookups / (1 + (long)sources.Length * machines.Length));
        return wanted.Take(tried).Select(Cheapest).OrderDescending().Skip(free).Sum();
    }

    /// <summary>Each machine with changeovers of its own, and one for all the others.</summary>
    private static int[] UnlikeMachines(Shop shop)
    {
        var withOwn = shop.Plant.Changeovers.Select(each => each.Machine).ToHashSet();
        return [.. Enumerable.Range(0, shop.MachineCount).DistinctBy(machine => withOwn.Contains(shop.ResourceIds[machine]) ? machine : -1)];
    }
}
