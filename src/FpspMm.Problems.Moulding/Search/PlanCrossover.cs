namespace FpspMm.Problems.Moulding;

/// <summary>Crosses two schedules so that each job keeps the machine and maintenance that it had in the parent that it came from.</summary>
internal static class PlanCrossover
{
    /// <summary>The start of the first schedule, then the remaining jobs as the second has them.</summary>
    public static Step[] Cross(Step[] first, Step[] second, RandomSource random)
    {
        var head = first[..random.Next(first.Length + 1)];
        var isTaken = new bool[first.Length];
        foreach (var step in head)
            isTaken[step.Job] = true;
        return [.. head, .. second.Where(step => !isTaken[step.Job])];
    }
}
