namespace FpspMm.Problems.Moulding;

/// <summary>A set of resources, and jobs that can use no others of that kind.</summary>
internal sealed record Confinement(int[] Resources, int[] Jobs)
{
    // Sets take in the jobs of those within them only so far, to keep the work in proportion to the jobs. Later ones keep to their own.
    private const int MostJobsPerJob = 4;
    private const int MostWideSets = 32;

    /// <summary>Each choice of moulds that a job has, with the jobs that have that choice or only one mould of it.</summary>
    public static IEnumerable<Confinement> ToMoulds(Shop shop, int[] jobs)
    {
        var sets = Group(jobs, job => [.. shop.ToolingsOf[job].Select(tooling => tooling.Mould).Order()]);
        var singles = sets.Where(set => set.Resources.Length == 1).ToDictionary(set => set.Resources[0], set => set.Jobs);
        long budget = MostJobsPerJob * jobs.Length;
        foreach (var set in sets)
        {
            var isWidened = set.Resources.Length > 1 && budget > 0;
            int[] within = isWidened ? [.. set.Resources.SelectMany(mould => singles.GetValueOrDefault(mould, []))] : [];
            budget -= within.Length;
            yield return set with { Jobs = [.. set.Jobs, .. within] };
        }
    }

    /// <summary>All machines together, and each set that a job is confined to, with the jobs of the sets within it.</summary>
    public static IEnumerable<Confinement> ToMachines(Shop shop, int[] jobs)
    {
        var sets = Group(jobs, job => shop.MachinesOf[job]);
        int[] used = [.. sets.SelectMany(set => set.Resources).Distinct()];
        yield return new Confinement(used, jobs);
        long budget = MostJobsPerJob * jobs.Length;
        foreach (var (set, rank) in sets.Where(set => set.Resources.Length < used.Length).Select((set, rank) => (set, rank)))
        {
            var widened = rank < MostWideSets && budget > 0 ? set.WithThoseWithin(sets) : set;
            budget -= widened.Jobs.Length - set.Jobs.Length;
            yield return widened;
        }
    }

    /// <summary>The sets with most jobs come first.</summary>
    private static Confinement[] Group(int[] jobs, Func<int, int[]> resourcesOf) =>
    [
        // Many jobs share one array, which need be read only once.
        .. jobs.GroupBy(resourcesOf)
            .GroupBy(sharing => ValueList.Of(sharing.Key))
            .Select(equal => new Confinement([.. equal.Key], [.. equal.SelectMany(sharing => sharing)]))
            .OrderByDescending(set => set.Jobs.Length),
    ];

    private Confinement WithThoseWithin(Confinement[] sets)
    {
        Predicate<int> isInside = Resources.ToHashSet().Contains;
        return this with { Jobs = [.. sets.Where(set => Array.TrueForAll(set.Resources, isInside)).SelectMany(set => set.Jobs)] };
    }
}
