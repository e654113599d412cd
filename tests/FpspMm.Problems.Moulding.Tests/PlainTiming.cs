namespace FpspMm.Problems.Moulding.Tests;

/// <summary>The paper's model again, in decimal arithmetic and with no thought of speed.</summary>
internal static class PlainTiming
{
    public static (List<(string Job, decimal[] Start, decimal[] End)> Jobs, List<(string Resource, string After, decimal[] End)> Maintenance) Play(
        MouldingInstance plant, Decision[] decisions)
    {
        var (free, age) = (new Dictionary<string, decimal[]>(), new Dictionary<string, decimal[]>());
        var (jobs, maintenance) = (new List<(string, decimal[], decimal[])>(), new List<(string, string, decimal[])>());
        decimal[] zero = [0, 0, 0];
        string MouldOf(Decision decision) => plant.Jobs.Single(job => job.Id == decision.Job).Mould;

        for (var i = 0; i < decisions.Length; i++)
        {
            var (decision, job) = (decisions[i], plant.Jobs.Single(job => job.Id == decisions[i].Job));
            decimal[] lasts = [.. Cases(plant.Moulds.Single(mould => mould.Id == job.Mould).UnitTime.Value).Select(time => time * job.Batch)];
            decimal[] start = [.. free.GetValueOrDefault(decision.Machine, zero).Zip(free.GetValueOrDefault(job.Mould, zero), Math.Max)];
            var end = Add(start, lasts);
            jobs.Add((job.Id, start, end));
            foreach (var (id, policy, isPlanned) in new[]
            {
                (decision.Machine, plant.MachineMaintenance, decision.MaintainMachine), (job.Mould, plant.MouldMaintenance, decision.MaintainMould),
            })
            {
                (free[id], age[id]) = (end, Add(age.GetValueOrDefault(id, zero), lasts));
                var isUsedAgain = decisions.Skip(i + 1).Any(later => later.Machine == id || MouldOf(later) == id);
                if (policy.Bands.Count == 0 || age[id][2] == 0 || !((isPlanned && isUsedAgain) || age[id][2] >= (decimal?)policy.MaxAge))
                    continue;
                var band = policy.Bands.First(band => band.UpTo is null || age[id][2] <= (decimal)band.UpTo);
                (free[id], age[id]) = (Add(end, Add(Cases(band.Fixed), [.. age[id].Select(each => each * (decimal)band.PerAge)])), zero);
                maintenance.Add((id, job.Id, free[id]));
            }
        }
        return (jobs, maintenance);
    }

    private static decimal[] Cases(FuzzyNumber time) => [(decimal)time.Best, (decimal)time.Likely, (decimal)time.Worst];

    private static decimal[] Add(decimal[] first, decimal[] second) => [.. first.Zip(second, decimal.Add)];
}
