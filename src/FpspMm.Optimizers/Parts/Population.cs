namespace FpspMm.Optimizers;

internal static class Population
{
    /// <summary>The first batch: warm starts while there is room, then new candidates.</summary>
    public static List<Candidate> First(SearchContext context, int size, Func<RandomSource, Candidate> create)
    {
        var population = context.WarmStarts.Take(size).ToList();
        while (population.Count < size)
            population.Add(create(context.Random));
        return population;
    }

    public static void Become(this List<Candidate> population, IEnumerable<Candidate> members)
    {
        population.Clear();
        population.AddRange(members);
    }
}
