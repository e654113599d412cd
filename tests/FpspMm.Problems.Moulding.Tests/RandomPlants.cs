namespace FpspMm.Problems.Moulding.Tests;

internal static class RandomPlants
{
    /// <summary>The paper's model with decimal times, some of them zero, and policies of every shape.</summary>
    public static MouldingInstance Paper(Random random, int mostJobs = 25, int mostMachines = 4)
    {
        var plant = new MouldingInstanceBuilder
        {
            Machines = [.. Enumerable.Range(1, random.Next(1, mostMachines + 1)).Select(i => new Machine($"M{i}"))],
            Moulds = [.. Enumerable.Range(1, random.Next(1, 6)).Select(i => new Mould($"F{i}", random.Next(25) == 0 ? 0 : Time(random, 60)))],
            MachineMaintenance = Policy(random, MaintenancePolicy.Wong2012Machine),
            MouldMaintenance = Policy(random, MaintenancePolicy.Wong2012Mould),
        };
        for (var i = random.Next(1, mostJobs + 1); i > 0; i--)
            plant.Jobs.Add(new Job($"J{i}", random.Pick([.. plant.Moulds]).Id, random.Next(1, 7)) { Machines = SomeMachines(random, plant) });
        return plant.Build();
    }

    public static IRealProblem<Schedule> Encoding(this MouldingInstance plant) => (IRealProblem<Schedule>)plant.AsProblem(ScheduleEncoding.Paper);

    public static string[] SomeMachines(Random random, MouldingInstanceBuilder plant) =>
        random.Toss() ? null : [.. plant.Machines.Select(machine => machine.Id).OrderBy(_ => random.Next()).Take(random.Next(1, 4))];

    public static FuzzyNumber Time(Random random, int scale)
    {
        var tenths = random.Toss() ? 1 : 50;
        var cases = Enumerable.Range(0, 3).Select(_ => (1 + random.Next(10 * scale / tenths + 1)) * tenths / 10.0).Order().ToArray();
        return (cases[0], cases[1], cases[2]);
    }

    public static MaintenancePolicy Policy(Random random, MaintenancePolicy preset)
    {
        if (random.Next(5) < 3)
            return random.Next(4) == 0 ? MaintenancePolicy.None : preset;
        var edges = Enumerable.Range(0, random.Next(7)).Select(_ => (double?)random.Next(1, 20) * 30).Distinct().Order().Append(null);
        return new MaintenancePolicy([.. edges.Select(edge => new MaintenanceBand { UpTo = edge, Fixed = random.Next(5) == 0 ? 0 : Time(random, 200), PerAge = random.Pick(0, 0.25, 0.1) })])
        {
            MaxAge = random.Next(4) == 0 ? null : random.Next(1, 20) * 30,
        };
    }

    public static Decision[] Placements(MouldingInstance plant, Job job) =>
        [.. (job.Machines ?? plant.Machines.Select(machine => machine.Id)).Select(machine => new Decision(job.Id, machine))];

    public static Decision[] Decisions(Random random, MouldingInstance plant) =>
    [
        .. plant.Jobs.OrderBy(_ => random.Next()).Select(job => random.Pick(Placements(plant, job)) with
        {
            MaintainMachine = random.Next(3) == 0,
            MaintainMould = random.Next(3) == 0,
        }),
    ];
}
