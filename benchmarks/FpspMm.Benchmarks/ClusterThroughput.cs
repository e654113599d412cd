using ClusterSample;
using FpspMm.Optimizers;
using FpspMm.Orleans;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FpspMm.Benchmarks;

/// <summary>Prints the table of docs/cluster.md: NSGA-II on evaluations that wait, in process and on silos that talk over loopback.</summary>
internal static class ClusterThroughput
{
    private const int Slots = 4;

    private static readonly Nsga2 s_optimizer = new();
    private static readonly (int Milliseconds, int Generations)[] s_cases = [(0, 1000), (1, 40), (5, 12), (50, 4)];

    public static async Task Print()
    {
        var local = Array.ConvertAll(s_cases, each => Rate(s_optimizer.Minimize(new SlowBeam(each.Milliseconds), Budget.Iterations(each.Generations), new RunOptions { Threads = Slots })));
        double[] one = await Rates(silos: 1), four = await Rates(silos: 4);
        Console.WriteLine("| An evaluation waits | In process | 1 silo | 4 silos | 4 silos over 1 | 4 silos over in process |\n|---|---|---|---|---|---|");
        for (var i = 0; i < s_cases.Length; i++)
            Console.WriteLine(FormattableString.Invariant($"| {s_cases[i].Milliseconds} ms | {local[i]:N0} | {one[i]:N0} | {four[i]:N0} | {four[i] / one[i]:0.00} | {four[i] / local[i]:0.00} |"));
        // With free evaluations every slot gets one batch of each generation.
        double Overhead(double rate) => 1000 * s_optimizer.PopulationSize * (1 / rate - 1 / local[0]);
        Console.WriteLine(FormattableString.Invariant($"\nA generation costs {Overhead(one[0]):0.00} ms more in {Slots} batches, and {Overhead(four[0]):0.00} ms more in {4 * Slots}."));
    }

    private static double Rate(RunResult result) => result.Evaluations / result.Elapsed.TotalSeconds;

    private static async Task<double[]> Rates(int silos)
    {
        var hosts = new Hosts { Slots = Slots };
        List<IHost> started = [await hosts.StartSilo(hosts.FirstPorts)];
        while (started.Count < silos)
            started.Add(await hosts.StartSilo(Hosts.FreePorts()));
        started.Add(await hosts.StartCaller());
        var cluster = started[^1].Services.GetRequiredService<Cluster>();
        async Task<double> Measure(SlowBeam beam, int generations) => Rate(await s_optimizer.MinimizeAsync(beam, Budget.Iterations(generations), cluster.Evaluator(beam, beam.Source)));

        await Measure(new SlowBeam(0), generations: 1500);
        var rates = new double[s_cases.Length];
        for (var i = 0; i < rates.Length; i++)
            rates[i] = await Measure(new SlowBeam(s_cases[i].Milliseconds), s_cases[i].Generations);
        foreach (var host in Enumerable.Reverse(started))
        {
            await host.StopAsync();
            host.Dispose();
        }
        return rates;
    }
}
