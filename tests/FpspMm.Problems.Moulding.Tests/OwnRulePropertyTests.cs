using FpspMm.Optimizers;
using static FpspMm.Problems.Moulding.MouldingObjective;

namespace FpspMm.Problems.Moulding.Tests;

/// <summary>Own rules on random plants with every built-in rule, against our own objectives and a schedule's own lists.</summary>
[Parallelizable(ParallelScope.All)]
public class OwnRulePropertyTests
{
    private static readonly Budget s_brief = Budget.Evaluations(1_500);

    private static double Late(double? due, double weight, double end) => due is { } date ? weight * Math.Max(0, end - date) : 0;

    private static OwnRule TardinessByOrder => OwnRule.PerOrder("by order", order => Late(order.Due, order.Weight, order.End));

    private static OwnRule TardinessByOperation => OwnRule.PerOperation("by operation", operation =>
        Late(operation.Job.Due, operation.Job.Weight, operation.End) + operation.Job.Also.Sum(order => Late(order.Due, order.Weight, operation.End)));

    private static OwnRule TardinessOfWhole => OwnRule.PerSchedule("of whole", schedule =>
    {
        var sum = 0.0;
        foreach (var order in schedule.Orders)
            sum += Late(order.Due, order.Weight, order.End);
        return sum;
    });

    /// <summary>Each thing that a rule can read of an operation, in rules of their own.</summary>
    private static OwnRule[] Readers =>
    [
        OwnRule.PerOperation("setupStart", operation => operation.SetupStart),
        OwnRule.PerOperation("start", operation => operation.Start),
        OwnRule.PerOperation("end", operation => operation.End + operation.Pieces),
        OwnRule.PerOperation("setup", operation => operation.SetupTime),
        OwnRule.PerOperation("pause", operation => operation.RunTime - operation.RunTimeBetween(0, 300) - operation.RunTimeBetween(300, double.MaxValue)),
        OwnRule.PerOperation("previous", operation => operation.PreviousJob is { } job ? operation.PreviousEnd + job.Batch : 0),
        OwnRule.PerOperation("changes", operation => operation.IsMouldChange ? 1 : 0),
        OwnRule.PerOrder("days", order => Math.Floor(order.End / 10)),
    ];

    private static MouldingInstance Plant(Random random) =>
        random.Next(3) == 0 ? RandomPlants.Any(random, mostJobs: 10) : RandomPlants.WithSteps(random, hasOvertime: random.Next(2) == 0);

    private static void AssertCopiesHold(Schedule schedule)
    {
        var tardiness = Is.EqualTo(schedule[ExpectedTardiness]).Within(1e-6 * (1 + schedule[ExpectedTardiness]));
        Assert.That(schedule["by order"], tardiness);
        Assert.That(schedule["of whole"], tardiness);

        // An operation ends its job only if the job is made whole.
        if (schedule.Operations.Count == schedule.Instance.Jobs.Count)
            Assert.That(schedule["by operation"], tardiness);
    }

    [SeededProperty(MaxTest = 60)]
    public void A_copy_of_tardiness_in_each_form_equals_ours_through_solve_replan_and_edits(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = Plant(random).WithRules(TardinessByOrder, TardinessByOperation.WithWeight(1), TardinessOfWhole);

        foreach (var schedule in plant.Solve(s_brief, new SolveOptions { Threads = 1 }).Front)
            AssertCopiesHold(schedule);
        ReplanPropertyTests.Worked(random, plant, AssertCopiesHold);
    }

    [SeededProperty(MaxTest = 150)]
    public void A_walker_prices_rules_as_the_reference_timer_does(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = Plant(random).WithRules(random.Next(4) == 0 ? [TardinessByOrder, TardinessOfWhole] : Readers);

        PlantWalk.Check(plant, seed);
    }

    [SeededProperty(MaxTest = 300)]
    public void A_rule_sees_the_times_that_the_schedule_lists(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = Plant(random).WithRules(Readers);
        var schedule = ((IWalkableProblem<Schedule>)plant.AsProblem()).Create(new RandomSource(seed));
        var jobs = plant.Jobs.ToDictionary(job => job.Id);
        var lines = schedule.Operations.GroupBy(each => each.Machine).ToArray();
        int ChangesOn(IGrouping<string, Operation> line) => line.Select(each => each.Mould)
            .Zip(line.Select(each => each.Mould).Prepend(plant.Machines.Single(machine => machine.Id == line.Key).Mounted))
            .Count(each => each.First != Job.NoMould && each.First != each.Second);

        Assert.That(schedule["setupStart"], Is.EqualTo(schedule.Operations.Sum(each => each.SetupStart.Expected)).Within(1e-5));
        Assert.That(schedule["start"], Is.EqualTo(schedule.Operations.Sum(each => each.Start.Expected)).Within(1e-5));
        Assert.That(schedule["end"], Is.EqualTo(schedule.Operations.Sum(each => each.End.Expected + (each.Pieces ?? jobs[each.Job].Batch))).Within(1e-5));
        Assert.That(schedule["setup"], Is.EqualTo(schedule[ExpectedSetupTime]).Within(1e-5));
        Assert.That(schedule["pause"], Is.Zero.Within(1e-5));
        Assert.That(schedule["previous"], Is.EqualTo(lines.SelectMany(line => line.SkipLast(1)).Sum(each => each.End.Expected + jobs[each.Job].Batch)).Within(1e-5));
        Assert.That(schedule["changes"], Is.EqualTo(lines.Sum(ChangesOn)));
    }

    [SeededProperty(MaxTest = 60)]
    public void A_result_with_rules_is_read_back_with_their_code_and_without(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var bare = Plant(random);
        var plant = bare.WithRules(TardinessByOrder, Readers[6].AsLimit(), Readers[1]);
        var result = plant.Solve(Budget.Evaluations(400), new SolveOptions { Optimizer = random.Pick<IOptimizer>(new Anneal(), new Nsga2(), new Mopio()), Threads = 1 });
        var json = result.ToJson();

        foreach (var instance in new[] { plant, MouldingInstance.Parse(plant.ToJson()), bare })
            Assert.That(MouldingResult.Parse(json, instance).ToJson(), Is.EqualTo(json));
        Assert.That(result.Front.Select(each => each["changes"] + each.Overrun), Is.All.EqualTo(result.Recommended["changes"] + result.Recommended.Overrun).Within(1e-5));
    }
}
