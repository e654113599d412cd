using FpspMm.Optimizers;

namespace FpspMm.Problems.Moulding.Tests;

/// <summary>Results are replayed by the reference data's own program, in exact arithmetic.</summary>
[Parallelizable(ParallelScope.All)]
public class ExactCheckerTests
{
    private const int Plants = 180;

    private static readonly SolveOptions[] s_ways =
    [
        new() { Optimizer = new Anneal() },
        new() { Optimizer = new Mopio() },
        new() { Optimizer = new Nsga2() },
        new() { Optimizer = new Mopso() },
        new() { Optimizer = new Nsga3() },
        new() { Optimizer = new Moead() },
        new() { Optimizer = new SmsEmoa { PopulationSize = 10 } },
        new() { Optimizer = new RingPso { PopulationSize = 30 } },
        new() { Optimizer = new Nsga2(), Encoding = ScheduleEncoding.Direct },
    ];

    [Test]
    public void Every_optimizer_s_results_on_random_plants_pass([Values] bool hasPeopleAndLots)
    {
        using var folder = new TemporaryFolder();
        var checker = Places.Reference("check_result.py");
        for (var i = 0; i < Plants; i++)
        {
            var plant = hasPeopleAndLots ? RandomPlants.Staffed(new Random(i)) : RandomPlants.Plant(new Random(i));
            var way = s_ways[i % s_ways.Length] with { FrontSize = 12, Threads = 1 };
            plant.Save(folder[$"{i}.instance"]);
            plant.Solve(Budget.Evaluations(way.Optimizer is Anneal ? 20_000 : 600), way).Save(folder[$"{i}.result"]);
        }

        AssertAllPass(checker, folder, Plants);
    }

    [Test]
    public void Edited_and_replanned_schedules_pass()
    {
        const int Schedules = 60;
        using var folder = new TemporaryFolder();
        var checker = Places.Reference("check_result.py");
        var count = 0;
        for (var i = 0; i < Schedules; i++)
        {
            // The checker does not know that maintenance under way holds part of a pool.
            var schedule = ReplanPropertyTests.Worked(new Random(i));
            if (schedule.Instance.ToJson().Contains("\"taken\"", StringComparison.Ordinal))
                continue;
            schedule.Instance.Save(folder[$"{count}.instance"]);
            schedule.ToResult().Save(folder[$"{count}.result"]);
            count++;
        }

        Assert.That(count, Is.AtLeast(Schedules - 3));
        AssertAllPass(checker, folder, count);
    }

    [Test]
    public void Every_optimizer_s_results_with_later_steps_pass()
    {
        using var folder = new TemporaryFolder();
        var checker = Places.Reference("check_result.py");
        for (var i = 0; i < Plants; i++)
        {
            var plant = RandomPlants.WithSteps(new Random(Plants + i), hasOvertime: i % 2 == 0);
            var way = s_ways[i % s_ways.Length] with { FrontSize = 12, Threads = 1 };
            plant.Save(folder[$"{i}.instance"]);
            plant.Solve(Budget.Evaluations(way.Optimizer is Anneal ? 5_000 : 400), way).Save(folder[$"{i}.result"]);
        }
        AssertAllPass(checker, folder, Plants);
    }

    [Test]
    public void Edited_and_replanned_schedules_with_later_steps_pass()
    {
        const int Schedules = 60;
        using var folder = new TemporaryFolder();
        var checker = Places.Reference("check_result.py");
        for (var i = 0; i < Schedules; i++)
        {
            var random = new Random(i);
            var schedule = ReplanPropertyTests.Worked(random, RandomPlants.WithSteps(random, hasOvertime: i % 2 == 0));
            schedule.Instance.Save(folder[$"{i}.instance"]);
            schedule.ToResult().Save(folder[$"{i}.result"]);
        }
        AssertAllPass(checker, folder, Schedules);
    }

    internal static void AssertAllPass(string checker, TemporaryFolder folder, int count)
    {
        var outcome = Command.Run("python3", "-B", "-c", $$"""
            import sys
            sys.path.insert(0, sys.argv[1])
            from check_result import check, load
            for i in range({{count}}):
                print(i, file=sys.stderr)
                check(load(f"{sys.argv[2]}/{i}.instance"), load(f"{sys.argv[2]}/{i}.result"))
            """, Path.GetDirectoryName(checker), folder.Root);

        Assert.That(outcome.Status, Is.Zero, outcome.Error[Math.Max(0, outcome.Error.Length - 900)..]);
    }
}
