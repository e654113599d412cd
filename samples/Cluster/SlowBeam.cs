using System.Globalization;
using FpspMm;
using FpspMm.Optimizers;
using FpspMm.Orleans;

namespace ClusterSample;

/// <summary>The width and height of a cantilever, with a wait that stands for a simulation.</summary>
public sealed class SlowBeam(int milliseconds) : IRealProblem<double[]>
{
    public static IReadOnlyList<IOptimizer> Optimizers { get; } = [new Nsga2 { PopulationSize = 32 }, new Mopso { PopulationSize = 32 }];

    public IReadOnlyList<Objective> Objectives { get; } = ["mass", "deflection"];

    public IReadOnlyList<(double Lower, double Upper)> Bounds { get; } = [(1, 10), (1, 20)];

    public bool IsThreadSafe => true;

    /// <summary>What a worker needs to make the same problem.</summary>
    public ProblemSource Source => new("beam", milliseconds.ToString(CultureInfo.InvariantCulture));

    public static void Register(WorkerOptions worker) =>
        worker.AddProblem("beam", data => new SlowBeam(int.Parse(data, CultureInfo.InvariantCulture))).AddOptimizers(Optimizers);

    public double[] Decode(ReadOnlySpan<double> position) => position.ToArray();

    public void Evaluate(double[] solution, Scorecard card)
    {
        if (milliseconds > 0)
            Thread.Sleep(milliseconds);
        var (width, height) = (solution[0], solution[1]);
        card.Set(width * height, 1e4 / (width * Math.Pow(height, 3)));
        card.RequireAtMost(height, 4 * width);
    }
}
