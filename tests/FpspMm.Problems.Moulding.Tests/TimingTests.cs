namespace FpspMm.Problems.Moulding.Tests;

public class TimingTests
{
    private static double[] Cases(FuzzyNumber time) => [time.Best, time.Likely, time.Worst];

    private static IEnumerable<double> Doubles(IEnumerable<decimal[]> times) => times.SelectMany(cases => cases).Select(each => (double)each);

    /// <summary>Jobs of the given lengths, then a last one, all on one machine and mould of which one wears.</summary>
    private static Schedule Chain(ResourceKind kind, FuzzyNumber unitTime, int jobs, bool isPlanned)
    {
        var plant = new MouldingInstanceBuilder
        {
            Machines = { new("M") },
            Moulds = { new("F", unitTime) },
            Jobs = [.. Enumerable.Range(0, jobs + 1).Select(i => new Job($"J{i}", "F", 1))],
            MachineMaintenance = kind == ResourceKind.Machine ? MaintenancePolicy.Wong2012Machine : MaintenancePolicy.None,
            MouldMaintenance = kind == ResourceKind.Mould ? MaintenancePolicy.Wong2012Mould : MaintenancePolicy.None,
        }.Build();
        return plant.CreateSchedule(plant.Jobs.Select((job, i) =>
            new Decision(job.Id, "M") { MaintainMachine = isPlanned && i == jobs - 1, MaintainMould = isPlanned && i == jobs - 1 }));
    }

    [SeededProperty(MaxTest = 500)]
    public void Timing_agrees_with_a_plain_second_implementation(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = RandomPlants.Paper(random);
        var decisions = RandomPlants.Decisions(random, plant);
        var schedule = plant.CreateSchedule(decisions);
        var (jobs, maintenance) = PlainTiming.Play(plant, decisions);

        Assert.That(schedule.Operations.SelectMany(each => Cases(each.Start)), Is.EqualTo(Doubles(jobs.Select(job => job.Start))).Within(1e-7));
        Assert.That(schedule.Operations.SelectMany(each => Cases(each.End)), Is.EqualTo(Doubles(jobs.Select(job => job.End))).Within(1e-7));
        Assert.That(schedule.Maintenance.Select(each => (each.Resource, each.After)), Is.EqualTo(maintenance.Select(each => (each.Resource, each.After))));
        Assert.That(schedule.Maintenance.SelectMany(each => Cases(each.End)), Is.EqualTo(Doubles(maintenance.Select(each => each.End))).Within(1e-7));
        Assert.That(Cases(schedule.Makespan), Is.EqualTo(Enumerable.Range(0, 3).Select(i => (double)jobs.Max(job => job.End[i]))).Within(1e-7));
    }

    [SeededProperty(MaxTest = 200)]
    public void Any_position_decodes_to_a_schedule_that_keeps_the_rules(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = RandomPlants.Paper(random);
        var schedule = plant.Encoding().Decode([.. plant.Encoding().Bounds.Select(_ => random.Pick(0, 1, random.NextDouble(), random.NextDouble()))]);

        Assert.That(schedule.Operations.Select(each => each.Job), Is.EquivalentTo(plant.Jobs.Select(job => job.Id)));
        Assert.That(schedule.Operations.Where(each => plant.Jobs.Single(job => job.Id == each.Job).Machines?.Contains(each.Machine) == false), Is.Empty);
        foreach (var (id, policy) in plant.Machines.Select(each => (each.Id, plant.MachineMaintenance)).Concat(plant.Moulds.Select(each => (each.Id, plant.MouldMaintenance))))
        {
            var (free, age) = (default(FuzzyNumber), 0.0);
            foreach (var operation in schedule.Operations.Where(each => each.Machine == id || each.Mould == id))
            {
                Assert.That(FuzzyNumber.Max(free, operation.Start), Is.EqualTo(operation.Start), $"{operation} overlaps on {id}");
                (free, age) = (operation.End, age + operation.End.Worst - operation.Start.Worst);
                if (schedule.Maintenance.SingleOrDefault(each => each.Resource == id && each.After == operation.Job) is { } maintenance)
                    (free, age) = (maintenance.End, 0);
                Assert.That(age, Is.LessThan(policy.MaxAge - 1e-7 ?? double.MaxValue), $"{id} is not maintained after {operation.Job}");
            }
        }
    }

    [TestCase(ResourceKind.Machine, 0.001, 150, 0)]
    [TestCase(ResourceKind.Machine, 180, 150, 0)]
    [TestCase(ResourceKind.Machine, 180.001, 94, 1.0 / 3)]
    [TestCase(ResourceKind.Machine, 420, 94, 1.0 / 3)]
    [TestCase(ResourceKind.Machine, 420.001, 160, 1.0 / 3)]
    [TestCase(ResourceKind.Machine, 600, 160, 1.0 / 3)]
    [TestCase(ResourceKind.Machine, 600.001, 720, 0)]
    [TestCase(ResourceKind.Mould, 0.001, 150, 0)]
    [TestCase(ResourceKind.Mould, 120, 150, 0)]
    [TestCase(ResourceKind.Mould, 120.001, 94, 0.5)]
    [TestCase(ResourceKind.Mould, 280, 94, 0.5)]
    [TestCase(ResourceKind.Mould, 280.001, 160, 0.5)]
    [TestCase(ResourceKind.Mould, 400, 160, 0.5)]
    [TestCase(ResourceKind.Mould, 400.001, 720, 0)]
    public void Each_band_edge_of_table_1_goes_by_the_worst_age(ResourceKind kind, double worstAge, double fixedTime, double perAge)
    {
        FuzzyNumber age = (worstAge / 4, worstAge / 2, worstAge);
        var schedule = Chain(kind, age, jobs: 1, isPlanned: true);
        Assert.That(Cases(schedule.Maintenance[0].End), Is.EqualTo(Cases(age).Select(each => each + fixedTime + perAge * each)).Within(1e-9));
        Assert.That(Cases(schedule.Makespan), Is.EqualTo(Cases(age).Select(each => 2 * each + fixedTime + perAge * each)).Within(1e-9));
    }

    [TestCase(ResourceKind.Machine, 599.999, 0)]
    [TestCase(ResourceKind.Machine, 600, 360)]
    [TestCase(ResourceKind.Mould, 399.999, 0)]
    [TestCase(ResourceKind.Mould, 400, 360)]
    public void Maintenance_is_forced_from_the_maximum_age(ResourceKind kind, double age, double lasts) =>
        Assert.That(Chain(kind, age, jobs: 1, isPlanned: false).Makespan.Likely, Is.EqualTo(2 * age + lasts).Within(1e-9));

    [TestCase(0.3, 600, true, 150)]
    [TestCase(1.8, 100, true, 150)]
    [TestCase(0.3, 2000, false, 360)]
    [TestCase(0.6, 1000, false, 360)]
    public void Decimal_times_that_add_up_to_a_limit_are_on_it(double unitTime, int jobs, bool isPlanned, double lasts) =>
        Assert.That(Chain(ResourceKind.Machine, unitTime, jobs, isPlanned).Makespan.Likely, Is.EqualTo((jobs + 1) * unitTime + lasts).Within(1e-6));

    [TestCase("60x9x15")]
    [TestCase("300x70x20")]
    public void Timing_allocates_nothing(string size)
    {
        var counts = size.Split('x').Select(int.Parse).ToArray();
        var plant = InstanceGenerator.Generate(counts[0], counts[1], counts[2], seed: 1);
        var schedule = plant.CreateSchedule(RandomPlants.Decisions(new Random(1), plant));
        var first = schedule.Makespan;
        var meter = AllocationMeter.Start();
        var again = schedule.Makespan;
        Assert.That((meter.Bytes, again), Is.EqualTo((0L, first)));
    }
}
