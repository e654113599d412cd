using System.Globalization;
using FpspMm.Optimizers;

namespace FpspMm.Problems.Moulding.Tests;

[Parallelizable(ParallelScope.All)]
public class SolverTests
{
    private static MouldingInstance Sample(string name) => MouldingInstance.Load(Places.SampleInstance(name));

    private static double[][] BestKnown(string name) =>
    [
        .. File.ReadLines(Places.InRepository($"samples/instances/best-known/{name}.csv")).Skip(1)
            .Select(line => line.Split(',').Select(value => double.Parse(value, CultureInfo.InvariantCulture)).ToArray()),
    ];

    private static double[][] Points(MouldingResult result) => [.. result.Front.Select(schedule => result.Objectives.Select(objective => schedule[objective]).ToArray())];

    [Test]
    public void The_exact_front_of_a_small_instance_is_found([Values("6x3x2", "7x2x3")] string name) =>
        Assert.That(Points(Sample(name).Solve(Budget.Evaluations(500_000))), Is.EqualTo(BestKnown(name)).Within(1e-5));

    [Test]
    public void The_default_nears_the_best_known_front_in_any_unit_of_time([Values(1, 3600, 1 / 60.0)] double unit)
    {
        MaintenancePolicy Scaled(MaintenancePolicy policy) =>
            new([.. policy.Bands.Select(band => band with { UpTo = band.UpTo * unit, Fixed = band.Fixed * unit })]) { MaxAge = policy.MaxAge * unit };
        var plant = Sample("65x8x10").ToBuilder();
        (plant.MachineMaintenance, plant.MouldMaintenance) = (Scaled(plant.MachineMaintenance), Scaled(plant.MouldMaintenance));
        for (var i = 0; i < plant.Moulds.Count; i++)
            plant.Moulds[i] = plant.Moulds[i] with { UnitTime = plant.Moulds[i].UnitTime.Value * unit };
        var result = plant.Build().Solve(Budget.Evaluations(600_000));
        Assert.That(Indicators.Hypervolume(Points(result), [5200 * unit, 400 * unit]) / unit / unit, Is.GreaterThan(0.88 * 722_293));
        Assert.That(result.Gap, Is.Zero);

        // Rounding sends the search another way in each unit, and in all it finds about as many schedules as are kept.
        Assert.That(result.Front, unit == 1 ? Has.Count.EqualTo(100) : Has.Count.InRange(90, 100));
    }

    [SeededProperty(MaxTest = 150)]
    public void The_bound_never_exceeds_the_enumerated_optimum(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = RandomPlants.Paper(random, mostJobs: 4, mostMachines: 2);
        Assert.That(plant.MakespanLowerBound, Is.LessThanOrEqualTo(Enumeration.All(plant).Min(schedule => schedule.Makespan.Expected)));
    }

    [SeededProperty(MaxTest = 200)]
    public void The_bound_holds_under_the_plant_rules(int seed, byte more)
    {
        var plant = RandomPlants.Plant(new Random(seed + 1000 * more), mostJobs: 3, mostMachines: 2);
        Assert.That(plant.MakespanLowerBound, Is.LessThanOrEqualTo(Enumeration.All(plant).Min(schedule => schedule.Makespan.Expected)));
    }

    [SeededProperty(MaxTest = 100)]
    public void The_bound_never_exceeds_what_the_solver_finds(int seed, byte more)
    {
        var plant = RandomPlants.Any(new Random(seed + 1000 * more), mostJobs: 30, mostMachines: 3);
        Assert.That(plant.MakespanLowerBound, Is.LessThanOrEqualTo(plant.Solve(Budget.Evaluations(10_000), new SolveOptions { Threads = 1 }).Front.Min(schedule => schedule.Makespan.Expected)));
    }

    [Test]
    public void The_bound_is_near_the_best_known_makespans()
    {
        string[] names = ["20x2x4", "30x3x5", "35x4x6", "40x6x10", "60x9x15", "65x8x10", "100x10x30"];
        double[] ratios = [.. names.Select(name => Sample(name).MakespanLowerBound / BestKnown(name)[0][0])];
        Assert.That(ratios, Is.All.LessThanOrEqualTo(1));
        Assert.That(ratios.Average(), Is.GreaterThan(0.97));
    }

    [Test]
    public void The_bound_sees_jobs_that_are_confined_to_few_machines()
    {
        var plant = new MouldingInstanceBuilder
        {
            Machines = [.. Enumerable.Range(0, 20).Select(i => new Machine($"M{i}"))],
            Moulds = [.. Enumerable.Range(0, 6).Select(i => new Mould($"F{i}", 10))],
            Jobs = [.. Enumerable.Range(0, 6).Select(i => new Job($"J{i}", $"F{i}", 1) { Machines = i == 0 ? ["M3"] : ["M3", "M17"] })],
        };
        Assert.That(plant.Build().MakespanLowerBound, Is.EqualTo(30).Within(1e-9));
    }

    [SeededProperty(MaxTest = 60)]
    public void A_walker_s_scores_are_those_of_timing_its_schedule_afresh(int seed, byte more)
    {
        var plant = RandomPlants.Any(new Random(seed + 1000 * more), mostJobs: 60);
        var compared = PlantWalk.Check(plant, seed);
        // A tiny plant may allow no move at all.
        if (plant.Jobs.Count >= 5)
            Assert.That(compared, Is.Positive);
    }

    [SeededProperty(MaxTest = 150)]
    public void With_people_and_lots_too_a_walker_s_scores_are_those_of_timing_afresh(int seed, byte more)
    {
        var plant = RandomPlants.Staffed(new Random(seed + 1000 * more), mostJobs: 15);
        var compared = PlantWalk.Check(plant, seed);
        if (plant.Jobs.Count >= 5)
            Assert.That(compared, Is.Positive);
    }

    [Test]
    public void Walking_allocates_nothing([Values("60x9x15", "plant")] string name)
    {
        var (problem, random) = ((IWalkableProblem<Schedule>)Sample(name).AsProblem(), new RandomSource(1));
        var walker = problem.CreateWalker();
        walker.Start(problem.Create(random), new Aim([.. problem.Objectives.Select((_, i) => i + 1.0)], new double[problem.Objectives.Count], 0));
        var allocated = new List<long>(2);
        var accepted = 0;
        var metered = Problem.Real([(0, 1)], problem.Objectives, (_, card) =>
        {
            var meter = AllocationMeter.Start();
            for (var move = 0; move < 2000; move++)
            {
                if (walker.Move(random, double.PositiveInfinity, card) && move % 2 == 0)
                {
                    walker.Accept();
                    accepted++;
                }
                else
                {
                    walker.Reject();
                }
            }
            allocated.Add(meter.Bytes);
        });
        metered.Evaluate([0]);
        metered.Evaluate([0]);
        Assert.That(allocated[1], Is.Zero);
        Assert.That(accepted, Is.GreaterThan(100));
    }

    [Test]
    public void Every_optimizer_keeps_and_builds_on_a_warm_start()
    {
        var plant = Sample("20x2x4");
        var start = Sample("20x2x4").Solve(Budget.Evaluations(20_000)).Recommended;
        foreach (var optimizer in new IOptimizer[] { new Anneal(), new Mopio(), new Nsga2(), new Mopso() })
        {
            var result = plant.Solve(Budget.Evaluations(500), new SolveOptions { Optimizer = optimizer, WarmStarts = [start] });
            Assert.That(result.Recommended.Makespan.Expected, Is.LessThanOrEqualTo(start.Makespan.Expected), optimizer.Name);
            Assert.That(result.Front.Select(schedule => schedule.Instance), Is.All.SameAs(plant));
        }
        Assert.That(() => Sample("7x2x3").Solve(null, new SolveOptions { WarmStarts = [start] }), Throws.TypeOf<InvalidInputException>());
    }

    [Test]
    public void Nsga2_does_better_on_the_direct_encoding()
    {
        double Volume(ScheduleEncoding encoding) => Indicators.Hypervolume(
            Points(Sample("60x9x15").Solve(Budget.Evaluations(10_000), new SolveOptions { Optimizer = new Nsga2(), Encoding = encoding })), [5200, 400]);
        Assert.That(Volume(ScheduleEncoding.Direct), Is.GreaterThan(1.1 * Volume(ScheduleEncoding.Paper)));
    }

    [Test]
    public void A_padded_schedule_is_never_recommended()
    {
        var plant = Sample("6x3x2").ToBuilder();
        plant.Objectives = [MouldingObjective.Robustness, MouldingObjective.ExpectedMakespan];
        var result = plant.Build().Solve(Budget.Evaluations(100_000));
        Assert.That(result.Front[0].Makespan.Best, Is.GreaterThan(result.Recommended.Makespan.Worst));
        Assert.That(result.Recommended.Makespan.Expected, Is.EqualTo(714).Within(1e-9));
    }

    [Test]
    public void Thinning_keeps_the_ends_and_nearly_all_of_the_hypervolume()
    {
        var front = BestKnown("60x9x15");
        double[][] kept = [.. Pareto.Thin(front, 40).Select(i => front[i])];
        Assert.That((kept.Length, kept[0], kept[^1]), Is.EqualTo((40, front[0], front[^1])));
        Assert.That(Indicators.Hypervolume(kept, [3100, 350]), Is.GreaterThan(0.995 * Indicators.Hypervolume(front, [3100, 350])));
    }
}
