namespace FpspMm.Problems.Moulding;

/// <summary>Makes test instances as section 4 of the paper does.</summary>
public static class InstanceGenerator
{
    // The paper says only that not every machine suits every job.
    private const double EligibleShare = 0.7;

    /// <summary>
    /// A random instance by section 4.3, with the maintenance of Table 1: whole unit times, the likely one from 30 to 55, and batches
    /// from 2 to 6. A job suits each machine with probability 0.7, and always one; every mould gets a job while there are enough.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">A count is below 1 or above its limit.</exception>
    public static MouldingInstance Generate(int jobs, int machines, int moulds, long seed)
    {
        CheckCount(jobs, Limits.Jobs, nameof(jobs));
        CheckCount(machines, Limits.Machines, nameof(machines));
        CheckCount(moulds, Limits.Moulds, nameof(moulds));
        var random = new RandomSource(seed);
        int Whole(double least, double most) => (int)Math.Ceiling(least) + random.Next((int)most - (int)Math.Ceiling(least) + 1);

        var plant = new MouldingInstanceBuilder
        {
            Name = $"{jobs}x{machines}x{moulds}",
            MachineMaintenance = MaintenancePolicy.Wong2012Machine,
            MouldMaintenance = MaintenancePolicy.Wong2012Mould,
            Machines = [.. Enumerable.Range(1, machines).Select(number => new Machine($"M{number}"))],
        };
        for (var number = 1; number <= moulds; number++)
        {
            var likely = Whole(30, 55);
            plant.Moulds.Add(new Mould($"F{number}", (Whole(0.85 * likely, 0.95 * likely), likely, Whole(1.1 * likely, 1.19 * likely))));
        }
        int[] mouldOf = [.. Enumerable.Range(0, jobs).Select(job => job < moulds ? job : random.Next(moulds))];
        random.Shuffle(mouldOf.AsSpan());
        for (var job = 0; job < jobs; job++)
        {
            string[] eligible = [.. plant.Machines.Where(_ => random.Chance(EligibleShare)).Select(machine => machine.Id)];
            plant.Jobs.Add(new Job($"J{job + 1}", plant.Moulds[mouldOf[job]].Id, Whole(2, 6))
            {
                Machines = eligible.Length > 0 ? eligible : [plant.Machines[random.Next(machines)].Id],
            });
        }
        return plant.Build();
    }

    /// <summary>
    /// A copy in which each crisp unit time p is the likely case of a fuzzy one, with the best drawn from [0.85 p, 0.95 p] and the
    /// worst from [1.1 p, 1.19 p] (section 4, after Lei 2011). Times that are already fuzzy stay.
    /// </summary>
    public static MouldingInstance Fuzzify(MouldingInstance instance, long seed)
    {
        ArgumentNullException.ThrowIfNull(instance);
        var random = new RandomSource(seed);
        FuzzyNumber Fuzzy(FuzzyNumber time) =>
            time.Spread > 0 ? time : (time.Likely * random.NextDouble(0.85, 0.95), time.Likely, time.Likely * random.NextDouble(1.1, 1.19));

        return instance.ToBuilder(
            instance.Machines,
            instance.Moulds.Select(mould => mould with
            {
                UnitTime = mould.UnitTime is { } time ? Fuzzy(time) : mould.UnitTime,
                UnitTimeOn = mould.UnitTimeOn.ToDictionary(pair => pair.Key, pair => Fuzzy(pair.Value)),
            }),
            instance.Jobs.Select(job => job.WithUnitTimes((time, _) => Fuzzy(time)))).Build();
    }

    private static void CheckCount(int count, int most, string name)
    {
        if (count < 1 || count > most)
            throw new ArgumentOutOfRangeException(name, $"{count} {name} cannot be generated. Ask for 1 to {most}.");
    }
}
