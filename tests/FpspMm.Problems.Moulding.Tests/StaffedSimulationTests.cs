using System.Text.RegularExpressions;

namespace FpspMm.Problems.Moulding.Tests;

[Parallelizable(ParallelScope.All)]
public partial class StaffedSimulationTests
{
    internal static Schedule AnySchedule(MouldingInstance plant, int seed)
    {
        var problem = (IEvolvableProblem<Schedule>)plant.AsProblem(ScheduleEncoding.Direct);
        var random = new RandomSource(seed);
        return Enumerable.Range(0, 10).Aggregate(problem.Create(random), (schedule, _) => problem.Mutate(schedule, random));
    }

    [SeededProperty(MaxTest = 200)]
    public void With_crisp_times_a_play_is_the_timetable(int seed, byte more, bool perMould)
    {
        var plant = Crisp(RandomPlants.Staffed(new Random(seed + 1000 * more)));
        var schedule = AnySchedule(plant, seed);
        var ends = schedule.Operations.GroupBy(each => each.Job).ToDictionary(lots => lots.Key, lots => lots.Max(lot => lot.End.Likely));
        // Due dates on either side of each end find out when the job ends in a play.
        Risk Play(double margin)
        {
            var dated = plant.ToBuilder();
            dated.Jobs = [.. plant.Jobs.Select(job => job with { Due = ends[job.Id] + margin })];
            var options = new SimulationOptions { Runs = 2, Draws = perMould ? DrawMode.PerMould : DrawMode.Independent };
            return dated.Build().CreateSchedule(schedule.Decisions).Simulate(options);
        }

        Assert.That(Play(0).Makespans, Is.All.EqualTo(schedule.Makespan.Likely).Within(1e-7));
        Assert.That(Play(0).ChanceOfBeingLate.Values, Is.All.Zero);
        Assert.That(Play(-1e-3).ChanceOfBeingLate.Values, Is.All.EqualTo(1));
    }

    [SeededProperty(MaxTest = 150)]
    public void A_play_lies_between_the_best_and_the_worst_case(int seed, byte more)
    {
        var schedule = AnySchedule(RandomPlants.Staffed(new Random(seed + 1000 * more)), seed);

        var risk = schedule.Simulate(new SimulationOptions { Runs = 30, Seed = seed });

        Assert.That(risk.Makespans, Is.All.InRange(schedule.Makespan.Best - 1e-7, schedule.Makespan.Worst + 1e-7));
    }

    [Test]
    public void Cutting_a_job_into_lots_does_not_steady_it()
    {
        var plant = new MouldingInstanceBuilder
        {
            Machines = { new("M") },
            Moulds = { new("F", (0, 1, 4)) },
            Jobs = { new("J", "F", 10) { MinLot = 1, Due = 20, Release = (0, 1, 2) } },
        }.Build();

        var whole = plant.CreateSchedule([new("J", "M")]).Simulate();
        var inLots = plant.CreateSchedule(Enumerable.Repeat(new Decision("J", "M") { Pieces = 1 }, 10)).Simulate();

        Assert.That(inLots.Makespans, Is.EqualTo(whole.Makespans).Within(1e-9));
        Assert.That(inLots.ChanceOfBeingLate["J"], Is.EqualTo(whole.ChanceOfBeingLate["J"]).And.InRange(0.3, 0.45));
    }

    /// <summary>Every time becomes its worst case, which strict ages go by.</summary>
    private static MouldingInstance Crisp(MouldingInstance plant) => MouldingInstance.Parse(Triangle().Replace(plant.ToJson(), "$1"));

    // A repeating window has three numbers too, but stands in a list.
    [GeneratedRegex(@"(?<=: ?)\[[\d.]+,[\d.]+,([\d.]+)\]")]
    private static partial Regex Triangle();
}
