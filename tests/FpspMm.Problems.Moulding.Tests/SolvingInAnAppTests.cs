using FpspMm.Optimizers;

namespace FpspMm.Problems.Moulding.Tests;

public class SolvingInAnAppTests
{
    private static readonly IOptimizer[] s_optimizers = [new Anneal(), new Auto(), new Nsga2()];

    [Test]
    public void A_name_changes_no_plan([ValueSource(nameof(s_optimizers))] IOptimizer optimizer)
    {
        var plant = MouldingInstance.Load(Places.SampleInstance("30x3x5"));
        MouldingResult Solve(IOptimizer chosen) => plant.Solve(Budget.Evaluations(5_000), new SolveOptions { Optimizer = chosen });

        var named = Solve(optimizer.Named("first").Named("mine"));

        Assert.That(named.Optimizer, Is.EqualTo("mine"));
        Assert.That(named.Front.Select(each => each.Decisions), Is.EqualTo(Solve(optimizer).Front.Select(each => each.Decisions)));
    }

    [Test]
    public void Our_walkers_pass_the_check_of_their_scores([Range(1, 40)] int seed)
    {
        var random = new Random(seed);
        var plant = seed % 2 == 0 ? RandomPlants.Any(random) : RandomPlants.Staffed(random);

        Assert.That(new Anneal().Minimize(plant.AsProblem(), Budget.Evaluations(3_000), seed).Explanation, Is.Null);
    }

    [Test]
    public void A_schedule_is_timed_once_however_often_it_is_read()
    {
        var schedule = MouldingInstance.Load(Places.SampleInstance("plant")).Solve(Budget.Evaluations(100)).Recommended;
        double Read() => schedule.Makespan.Worst + schedule[MouldingObjective.ExpectedTardiness];
        var first = Read();
        var (again, allocated) = (0.0, 0L);

        // Timing needs working memory, which a new thread would have to allocate.
        var reader = new Thread(() =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            again = Read();
            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        });
        reader.Start();
        reader.Join();

        Assert.That((again, allocated), Is.EqualTo((first, 0L)));
    }
}
