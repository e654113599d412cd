using BenchmarkDotNet.Attributes;

namespace FpspMm.Benchmarks;

/// <summary>Sorting and hypervolume, against a plain sort of as many numbers: a steady ratio across sizes means O(n log n).</summary>
public class ParetoBenchmarks
{
    private double[][] _cloud = [];
    private double[][] _sphere = [];
    private double[] _keys = [];

    [Params(2, 3)]
    public int Objectives { get; set; }

    [Params(10_000, 100_000)]
    public int Points { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        var random = new RandomSource(1);
        _cloud = [.. Enumerable.Range(0, Points).Select(_ => Enumerable.Range(0, Objectives).Select(_ => random.NextDouble()).ToArray())];
        _sphere = Array.ConvertAll(_cloud, point => Array.ConvertAll(point, value => value / Math.Sqrt(point.Sum(each => each * each))));
        _keys = Array.ConvertAll(_cloud, point => point[0]);
    }

    [Benchmark(Baseline = true)]
    public void SortNumbers() => Array.Sort([.. _keys]);

    [Benchmark]
    public int[] RankCloud() => Pareto.Ranks(_cloud);

    [Benchmark]
    public int[] RankOneFront() => Pareto.Ranks(_sphere);

    [Benchmark]
    public double HypervolumeOfOneFront() => Indicators.Hypervolume(_sphere, [.. Enumerable.Repeat(1.1, Objectives)]);
}
