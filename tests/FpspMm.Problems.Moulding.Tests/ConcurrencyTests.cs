using FpspMm.Optimizers;

namespace FpspMm.Problems.Moulding.Tests;

public class ConcurrencyTests
{
    [Test]
    public void Solves_at_once_on_one_fresh_instance_give_what_each_gives_alone([Values("plant", "60x9x15")] string name)
    {
        SolveOptions[] ways = [new(), new() { Optimizer = new Mopio() }, new() { Optimizer = new Nsga2(), Encoding = ScheduleEncoding.Direct }];
        SolveOptions[] runs = [.. from seed in Enumerable.Range(1, 3) from way in ways select way with { Seed = seed, Threads = 2 }];
        static Operation[] Solve(MouldingInstance plant, SolveOptions options) => [.. plant.Solve(Budget.Evaluations(3000), options).Front.SelectMany(schedule => schedule.Operations)];

        var shared = MouldingInstance.Load(Places.SampleInstance(name));
        using var gate = new Barrier(runs.Length);
        var together = Array.ConvertAll(runs, options => Task.Factory.StartNew(() =>
        {
            gate.SignalAndWait();
            return Solve(shared, options);
        }, TaskCreationOptions.LongRunning));
        Assert.That(Task.WhenAll(together).Result, Is.EqualTo(runs.Select(options => Solve(MouldingInstance.Load(Places.SampleInstance(name)), options))));
    }
}
