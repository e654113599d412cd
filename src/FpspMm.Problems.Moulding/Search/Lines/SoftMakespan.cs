using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// A smooth stand-in for the makespan: the logarithm of a sum of exponentials of the machines' ends. Time on a machine costs the
/// more the nearer that machine ends to the last, so work drifts to fast and to idle machines long before the last one gains.
/// </summary>
internal sealed class SoftMakespan(Terrain terrain, Board board)
{
    // In mean job lengths: a machine that ends so much before another counts e times less.
    private const double FirstSoftness = 3;
    private const double LastSoftness = 0.04;

    // The same in mean changeovers. Those make each step coarser, so the sum of the loads must count for longer.
    private const double FirstForChangeovers = 1;
    private const double LastForChangeovers = 0.2;

    // At the very end it becomes the makespan itself, since lots can even out the ends far more finely than whole jobs.
    private const double HardeningStart = 0.85;
    private const double FinalHardening = 0.003;

    // In softnesses: how far the last end may drift from the base of the exponents, and the largest exponent.
    private const double MostDrift = 10;
    private const double LargestExponent = 300;

    private readonly double[] _ends = new double[terrain.Shop.MachineCount];
    private readonly double[] _terms = new double[terrain.Shop.MachineCount];
    private double _softness;
    private double _base;
    private double _sum;

    /// <summary>The accepted machine that ends last.</summary>
    public int Last { get; private set; }

    /// <summary>It hardens as a search cools, until only the very last machines count.</summary>
    public void Begin(double stage)
    {
        var hardening = Math.Pow(FinalHardening, Math.Max(0, stage - HardeningStart) / (1 - HardeningStart));
        var work = Math.Max(terrain.MeanWork, 1e-100);
        var first = FirstSoftness * work + FirstForChangeovers * terrain.MeanChangeover;
        var last = LastSoftness * work + LastForChangeovers * terrain.MeanChangeover;
        _softness = first * Math.Pow(last / first, stage) * hardening;
        _base = double.NegativeInfinity;
    }

    public void Accept()
    {
        var latest = double.NegativeInfinity;
        for (var machine = 0; machine < _ends.Length; machine++)
        {
            var end = EndOf(machine);
            _terms[machine] = TermOf(machine, end);
            _ends[machine] = end;
            if (end > latest)
                (latest, Last) = (end, machine);
        }
        if (Math.Abs(latest - _base) > MostDrift * _softness)
        {
            _base = latest;
            for (var machine = 0; machine < _ends.Length; machine++)
                _terms[machine] = Term(_ends[machine]);
        }
        _sum = 0;
        foreach (var term in _terms)
            _sum += term;
    }

    /// <summary>By how much it exceeds the last machine's end, on the board as it stands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Excess()
    {
        var sum = 0.0;
        var latest = double.NegativeInfinity;
        for (var machine = 0; machine < _ends.Length; machine++)
        {
            var end = EndOf(machine);
            sum += TermOf(machine, end);
            latest = end > latest ? end : latest;
        }
        return Math.Max(0, _base + _softness * Math.Log(sum) - latest);
    }

    /// <summary>The share by which the sum grows if a machine ends then; negative infinity stands for one without work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Growth(int machine, double end) => (Term(end) - _terms[machine]) / _sum;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Rise(double growth) => _softness * Math.Log(Math.Max(0, 1 + growth));

    private double EndOf(int machine) =>
        board[machine].Previous is var last && last != machine ? board.TimesOf(last).End.Expected : double.NegativeInfinity;

    private double TermOf(int machine, double end) => end == _ends[machine] ? _terms[machine] : Term(end);

    private double Term(double end) => Math.Exp(Math.Min((end - _base) / _softness, LargestExponent));
}
