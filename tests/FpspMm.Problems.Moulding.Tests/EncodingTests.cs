namespace FpspMm.Problems.Moulding.Tests;

public class EncodingTests
{
    private static MouldingInstance Plant(int jobs, int machines, Func<int, string[]> eligible = null) => new MouldingInstanceBuilder
    {
        Machines = [.. Enumerable.Range(1, machines).Select(i => new Machine($"{i}"))],
        Moulds = { new("A", 10), new("B", 10) },
        Jobs = [.. Enumerable.Range(1, jobs).Select(i => new Job($"{i}", i <= 2 ? "A" : "B", 1) { Machines = eligible?.Invoke(i) })],
        MachineMaintenance = MaintenancePolicy.Wong2012Machine,
        MouldMaintenance = MaintenancePolicy.Wong2012Mould,
    }.Build();

    private static string Blocks(Schedule schedule) => string.Join(" | ", new Func<Decision, object>[]
    {
        each => each.Job, each => each.Machine, each => each.MaintainMachine ? 1 : 0, each => each.MaintainMould ? 1 : 0,
    }.Select(block => string.Join(' ', schedule.Decisions.Select(block))));

    [Test]
    public void Figure_1_decodes_as_printed()
    {
        double[] pigeon = [1, .3, .8, 1.2, .5, 1.1, .6, .1, .6, .2, 1, .5, 1.2, .2, .8, .4];
        Assert.That(Blocks(Plant(4, 2).Encoding().Decode(pigeon)), Is.EqualTo("2 3 1 4 | 1 2 2 1 | 1 0 1 0 | 1 0 1 0"));
    }

    [Test]
    public void An_ineligible_machine_becomes_the_next_eligible_one_cyclically()
    {
        var plant = Plant(4, 130, job => job switch { 1 => ["3", "100"], 2 => ["2", "129"], 3 => ["7", "9"], _ => ["130"] });
        var schedule = plant.Encoding().Decode([.1, .2, .3, .4, 0, .1, .5, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
        Assert.That(schedule.Decisions.Select(each => each.Machine), Is.EqualTo(new[] { "3", "129", "7", "130" }));
    }

    [Test]
    public void Constant_blocks_take_the_first_interval() =>
        Assert.That(Blocks(Plant(3, 2).Encoding().Decode([.. Enumerable.Repeat(0.7, 12)])), Is.EqualTo("1 2 3 | 1 1 1 | 0 0 0 | 0 0 0"));

    [Test]
    public void Jobs_go_by_smallest_position_and_ties_by_number([Values(1, 5, 63, 256, 257, 700)] int jobs)
    {
        var random = new Random(jobs);
        double[] position = [.. Enumerable.Range(0, 4 * jobs).Select(_ => random.Pick(0, 1, random.NextDouble()))];
        Assert.That(Plant(jobs, 2).Encoding().Decode(position).Operations.Select(each => each.Job),
            Is.EqualTo(Enumerable.Range(1, jobs).OrderBy(job => position[job - 1]).Select(job => $"{job}")));
    }

    [Test]
    public void Jobs_go_by_smallest_position_when_nearly_all_crowd_into_one_bucket_again_and_again()
    {
        const int Jobs = 100;
        double[] keys = [.. Enumerable.Range(0, Jobs).Select(job => Math.Pow(1000, -job))];

        var schedule = Plant(Jobs, 2).Encoding().Decode([.. keys, .. new double[3 * Jobs]]);

        Assert.That(schedule.Operations.Select(each => each.Job), Is.EqualTo(Enumerable.Range(1, Jobs).Reverse().Select(job => $"{job}")));
    }

    [Test]
    public void A_decoded_schedule_survives_encoding()
    {
        var (problem, random) = (Plant(30, 4).Encoding(), new Random(1));
        var schedule = problem.Decode([.. problem.Bounds.Select(_ => random.NextDouble())]);
        Assert.That(problem.Decode(problem.Encode(schedule)).Decisions, Is.EqualTo(schedule.Decisions));
    }

    [Test]
    public void Decoding_and_timing_a_position_allocate_nothing([Values(60, 600)] int jobs)
    {
        var problem = InstanceGenerator.Generate(jobs, 9, 15, seed: 1).Encoding();
        var allocated = new List<long>(100);
        var metered = Problem.Real(problem.Bounds, problem.Objectives, (position, card) =>
        {
            var meter = AllocationMeter.Start();
            problem.EvaluatePosition(position, card);
            allocated.Add(meter.Bytes);
        });
        new Optimizers.Nsga2().Minimize(metered, Budget.Evaluations(100));
        Assert.That(allocated.Skip(1), Is.EqualTo(new long[99]));
    }
}
