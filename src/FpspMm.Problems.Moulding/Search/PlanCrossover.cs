namespace FpspMm.Problems.Moulding;

/// <summary>Crosses two schedules so that each job keeps the machine and maintenance that it had in the parent that it came from.</summary>
internal static class PlanCrossover
{
    /// <summary>The start of the first schedule, then the jobs that it leaves unfinished as the second has them.</summary>
    public static Step[] Cross(Shop shop, Step[] first, Step[] second, RandomSource random)
    {
        var cut = random.Next(first.Length + 1);
        var isUnfinished = new bool[shop.JobCount];
        foreach (var step in first.AsSpan(cut))
            isUnfinished[step.Job] = true;
        Step[] child = [.. first.AsSpan(0, cut), .. second.Where(step => isUnfinished[step.Job])];
        return shop.Running.Lead(child);
    }
}
