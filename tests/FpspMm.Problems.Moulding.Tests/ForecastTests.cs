using static FpspMm.Problems.Moulding.MouldingObjective;

namespace FpspMm.Problems.Moulding.Tests;

/// <summary>
/// Two walkers descend in step. One is given its cost as the limit, and its twin shows what each move that it drops was worth. A lost
/// move is not made, so it counts again each time that it is drawn.
/// </summary>
[Parallelizable(ParallelScope.All)]
public class ForecastTests
{
    private const int Moves = 30_000;

    private static MouldingInstance Works => MouldingInstance.Load(Places.InRepository("benchmarks/instances/works-100.json"));

    private static double Late(OrderView order) => order.Due is { } due ? order.Weight * Math.Max(0, order.End - due) : 0;

    /// <summary>Nothing in it holds work up but the job before on the machine, so a forecast can be exact.</summary>
    private static MouldingInstance Simple(Random random) => new MouldingInstanceBuilder
    {
        Machines = [.. Enumerable.Range(0, 4).Select(i => new Machine($"M{i}"))],
        Moulds = [.. Enumerable.Range(0, 60).Select(i => new Mould($"F{i}", RandomPlants.Time(random, 50) + 1) { SetupTime = random.Next(10) })],
        Jobs = [.. Enumerable.Range(0, 60).Select(i => new Job($"J{i}", $"F{i}", random.Next(1, 5)) { Due = random.Next(900), Weight = random.Next(1, 4) })],
        Objectives = [ExpectedTardiness, ExpectedSetupTime],
    }.Build();

    private static (int Improving, int Lost, int Dropped) Count(MouldingInstance plant, int seed)
    {
        var problem = (IWalkableProblem<Schedule>)plant.AsProblem();
        var aim = new Aim([.. problem.Objectives.Select(objective => objective.Weight ?? 1)], new double[problem.Objectives.Count], 0);
        var (limited, twin, start) = (problem.CreateWalker(), problem.CreateWalker(), problem.Create(new RandomSource(seed)));
        limited.Start(start, aim);
        twin.Start(start, aim);
        var cost = aim.Cost([.. problem.Evaluate(start).Objectives]) + twin.Guide;
        var (improving, lost, dropped) = (0, 0, 0);
        var (walker, limit, move, isScored) = (twin, 0.0, 0, false);
        var mover = Problem.Real([(0, 1)], problem.Objectives, (_, card) => isScored = walker.Move(new RandomSource(seed * Moves + move), limit, card));
        double CostAfterMove(IWalker<Schedule> of, double within)
        {
            (walker, limit) = (of, within);
            var scores = mover.Evaluate([0]).Objectives;
            return isScored ? aim.Cost([.. scores]) + of.Guide : double.PositiveInfinity;
        }

        for (; move < Moves; move++)
        {
            var (seen, real) = (CostAfterMove(limited, cost), CostAfterMove(twin, double.PositiveInfinity));
            var improves = real < cost - 1e-6 * cost;
            improving += improves ? 1 : 0;
            lost += improves && double.IsInfinity(seen) ? 1 : 0;
            dropped += double.IsFinite(real) && double.IsInfinity(seen) ? 1 : 0;
            Action<IWalker<Schedule>> settle = improves && seen == real ? each => each.Accept() : each => each.Reject();
            settle(limited);
            settle(twin);
            cost = improves && seen == real ? real : cost;
        }
        TestContext.Out.WriteLine($"{plant.Name} {string.Join(",", plant.Rules)}: {lost} of {improving} improving moves lost; {dropped} of {Moves} dropped");
        return (improving, lost, dropped);
    }

    private static (int Improving, int Lost, int Dropped) OverSeeds(Func<int, MouldingInstance> plantOf)
    {
        var counts = Enumerable.Range(1, 3).Select(seed => Count(plantOf(seed), seed)).ToArray();
        return (counts.Sum(each => each.Improving), counts.Sum(each => each.Lost), counts.Min(each => each.Dropped));
    }

    [Test]
    public void No_improving_move_is_lost_where_nothing_holds_work_up([Range(1, 3)] int seed)
    {
        var (improving, lost, dropped) = Count(Simple(new Random(seed)), seed);

        Assert.That(improving, Is.GreaterThan(20));
        Assert.That(dropped, Is.GreaterThan(Moves / 2));
        Assert.That(lost, Is.Zero);
    }

    [Test]
    public void Under_half_are_lost_where_moulds_and_maintenance_do([Values("none", "operations", "ends")] string rule)
    {
        var plant = rule switch
        {
            "operations" => Works.WithRules(OwnRule.PerOperation(rule, each => (each.Start % 1440 < 720 ? 0.1 : 0) * each.RunTime).WithWeight(1)),
            "ends" => Works.WithRules(OwnRule.PerOrder(rule, order => Math.Max(0, (order.Due ?? 0) - order.End)).WithWeight(0.1)),
            _ => Works,
        };

        var (improving, lost, dropped) = OverSeeds(_ => plant);

        Assert.That(improving, Is.GreaterThan(20));
        Assert.That(dropped, Is.GreaterThan(Moves / 2));
        Assert.That(lost, Is.LessThan(0.5 * improving));
    }

    [Test]
    public void Few_are_lost_when_a_rule_is_all_that_counts()
    {
        var (improving, lost, dropped) = OverSeeds(seed =>
        {
            var parts = Simple(new Random(seed)).ToBuilder();
            (parts.Objectives, parts.Rules) = ([], [OwnRule.PerOrder("copy", Late)]);
            return parts.Build();
        });

        Assert.That(improving, Is.GreaterThan(20));
        Assert.That(dropped, Is.GreaterThan(Moves / 2));
        Assert.That(lost, Is.LessThan(0.15 * improving));
    }

    [Test]
    public void None_is_lost_to_an_objective_on_the_whole_schedule([Range(1, 2)] int seed)
    {
        var lastFirst = OwnRule.PerSchedule("last first", schedule => schedule.Orders[^1].End).WithWeight(50);

        var (improving, lost, _) = Count(Simple(new Random(seed)).WithRules(lastFirst), seed);

        Assert.That(improving, Is.GreaterThan(20));
        Assert.That(lost, Is.Zero);
    }
}
