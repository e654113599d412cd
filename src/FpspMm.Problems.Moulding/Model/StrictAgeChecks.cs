using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Finds jobs that a strict maximum age leaves no room for, or would cut into too many lots.</summary>
internal static class StrictAgeChecks
{
    /// <summary>For a plant with no other fault.</summary>
    public static void Run(Plant plant, Faults faults)
    {
        if (!plant.AllPolicies.Any(policy => policy.IsStrict))
            return;
        var machines = plant.Machines.ToDictionary(machine => machine.Id);
        var moulds = plant.Moulds.ToDictionary(mould => mould.Id);
        var cuts = new List<(Job Job, double Count)>();

        // One that is wholly running goes nowhere else, and is not cut.
        var running = plant.Running.ToLookup(lot => lot.Job);
        foreach (var job in plant.Jobs.Where(job => running[job.Id].Sum(lot => (double)(lot.Pieces ?? job.Batch)) < job.Batch))
        {
            var placements = job.AllMoulds.Select(id => moulds[id]).DefaultIfEmpty(Mould.None).SelectMany(
                mould => plant.MachinesFor(job, mould),
                (mould, machine) => (Machine: machines[machine], Mould: mould));
            cuts.Add((job, MostCuts(plant, job, placements, faults)));
        }
        if (cuts.Sum(each => each.Count) is var all and > Limits.Cuts && cuts.MaxBy(each => each.Count) is var (worst, count))
        {
            faults.Add($"job {Quote(worst.Id)}", $"strict maximum ages would cut it {Number(count)} times, and all jobs {Number(all)} times, "
                + $"above the limit of {Limits.Cuts}. Check its batch, and that maxAge is in the unit that ageIn names.");
        }
    }

    private static double MostCuts(Plant plant, Job job, IEnumerable<(Machine Machine, Mould Mould)> placements, Faults faults)
    {
        var most = 0.0;
        foreach (var (machine, mould) in placements)
        {
            var yield = Yield.Of(job, mould);
            var unitTime = job.UnitTimeWith(mould, machine.Id) ?? default;
            foreach (var resource in (ReadOnlySpan<Resource>)[machine, mould])
            {
                if (plant.PolicyOf(resource) is not { IsStrict: true, MaxAge: { } maxAge } policy)
                    continue;
                var perShot = policy.AgeIn == AgeUnit.Shots ? 1 : unitTime.Worst;
                var room = Math.Floor(maxAge * (1 + MaintenancePolicy.Tolerance) / perShot);
                if (room < yield.ShotsFor(1))
                {
                    faults.Add($"job {Quote(job.Id)}", NoRoom(resource, maxAge, room < 1 ? "shot" : "good piece", yield.ShotsFor(1) * perShot));
                    return 0;
                }
                if (room < yield.ShotsFor(job.Batch))
                    most = Math.Max(most, Math.Floor((job.Batch - 1.0) / yield.PiecesFrom(room)));
            }
        }
        return most;
    }

    private static string NoRoom(Resource resource, double maxAge, string least, double age) =>
        $"not one {least} of it fits the strict maxAge {Number(maxAge)} of {(resource is Machine ? "machine" : "mould")} {Quote(resource.Id)}: "
        + $"a piece adds an age of up to {Number(age)}. Raise maxAge, or check ageIn.";
}
