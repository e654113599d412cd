namespace FpspMm.Problems.Moulding.Tests;

/// <summary>
/// A plant with known rates, played minute by minute into reports of three shifts a day. Presses stop at random, change moulds within
/// shifts and sometimes wait for work.
/// </summary>
internal sealed class SimulatedPlant
{
    public const double NominalCycle = 20;
    public const int NominalCavities = 8;

    // A stop of four hours on average after every sixty of work.
    public const double StopFactor = 1 + 4.0 / 60;

    private const int SetupMinutes = 120, ShiftMinutes = 480, MouldsPerPress = 4;
    private static readonly DateTime s_start = new(2027, 1, 4);

    private readonly Random _random;

    public SimulatedPlant(int seed, int presses, double mouldDeviation = 0.15, double jobDeviation = 0.03)
    {
        _random = new Random(seed);
        JobDeviation = jobDeviation;
        Truths =
        [
            .. Enumerable.Range(0, presses * MouldsPerPress).Select(i => new Truth(
                $"F{i}", NominalCycle * 1.1 * Math.Exp(mouldDeviation * Normal()), i % 5 == 4 && mouldDeviation > 0 ? 6 : NominalCavities, 0.01 * (i % 4))),
        ];
        Instance = new MouldingInstanceBuilder
        {
            Clock = new Clock(s_start, TimeUnit.Seconds),
            Machines = [.. Enumerable.Range(0, presses).Select(press => new Machine($"P{press}"))],
            Moulds = [.. Truths.Select(truth => new Mould(truth.Id, NominalCycle) { Cavities = NominalCavities, SetupTime = SetupMinutes * 60 })],
            Jobs = [.. Truths.Select(truth => new Job($"Next-{truth.Id}", truth.Id, 80_000))],
        }.Build();
    }

    public Truth[] Truths { get; }

    public MouldingInstance Instance { get; }

    private double JobDeviation { get; }

    public List<ShiftRecord> Report(int days) => [.. Enumerable.Range(0, Instance.Machines.Count).SelectMany(press => ReportOf(press, days))];

    /// <summary>The seconds that one more job would really take.</summary>
    public double Play(Truth mould, long batch) => 60.0 * Minutes(mould, batch).Count();

    private double Normal() => Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * Math.Cos(2 * Math.PI * _random.NextDouble());

    /// <summary>The shots of each minute of a job.</summary>
    private IEnumerable<double> Minutes(Truth mould, long batch)
    {
        var perMinute = 60 / (mould.Cycle * Math.Exp(JobDeviation * Normal()));
        var isStopped = false;
        for (var left = batch / (mould.Cavities * (1 - mould.Scrap)); left > 0; left -= isStopped ? 0 : perMinute)
        {
            isStopped = isStopped ? _random.NextDouble() > 1.0 / (4 * 60) : _random.NextDouble() < 1.0 / (60 * 60);
            yield return isStopped ? 0 : perMinute;
        }
    }

    private IEnumerable<ShiftRecord> ReportOf(int press, int days)
    {
        var shots = new Dictionary<(int Shift, Truth Mould, int Job), double>();
        Truth mounted = null;
        for (int minute = 0, job = 0; minute < days * 3 * ShiftMinutes; job++)
        {
            var mould = Truths[press * MouldsPerPress + _random.Next(MouldsPerPress)];
            minute += _random.NextDouble() < 0.3 ? _random.Next(2 * ShiftMinutes, 5 * ShiftMinutes) : 0;
            minute += mould == mounted ? 0 : SetupMinutes;
            mounted = mould;
            foreach (var made in Minutes(mould, _random.Next(30_000, 130_000)))
            {
                var key = (minute++ / ShiftMinutes, mould, job);
                shots[key] = shots.GetValueOrDefault(key) + made;
            }
        }
        return shots.Where(row => row.Key.Shift < days * 3).Select(row => new ShiftRecord($"P{press}", row.Key.Mould.Id)
        {
            Date = s_start.AddDays(row.Key.Shift / 3),
            Shift = $"{row.Key.Shift % 3 + 1}",
            Job = $"{press}-{row.Key.Job}",
            Shots = (long)row.Value,
            Cavities = row.Key.Mould.Cavities,
            GoodPieces = (long)((long)row.Value * row.Key.Mould.Cavities * (1 - row.Key.Mould.Scrap)),
        });
    }

    public sealed record Truth(string Id, double Cycle, int Cavities, double Scrap);
}
