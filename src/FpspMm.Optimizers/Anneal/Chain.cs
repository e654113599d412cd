namespace FpspMm.Optimizers;

/// <summary>One annealing chain, which works through a series of episodes: each has an aim, and cools from hot to cold.</summary>
internal sealed class Chain(SearchMemory memory, int index, int objectiveCount)
{
    // An episode's last part cools much further, for problems whose finest differences are far below their typical ones.
    private const double QuenchFactor = 0.02;

    private readonly List<Candidate> _current = memory.Candidates($"chain {index}");
    private readonly double[] _weights = memory.Numbers($"weights {index}", objectiveCount);
    private readonly double[] _origin = memory.Numbers($"origin {index}", objectiveCount);
    private readonly double[] _numbers = memory.Numbers($"episode {index}", 6);
    private readonly double[] _awaitsStart = memory.Numbers($"awaits start {index}", 1);
    private readonly double[] _isRough = memory.Numbers($"is rough {index}", 1);

    public int Index => index;

    /// <summary>Whether its episode walks on the problem's rough model.</summary>
    public bool IsRough => _isRough[0] != 0;

    /// <summary>Whether its episode is waiting for a new start to be scored.</summary>
    public bool AwaitsStart { get => _awaitsStart[0] != 0; set => _awaitsStart[0] = value ? 1 : 0; }

    public Candidate Current { get => _current[0]; set => _current.Become([value]); }

    public ref double TypicalRise => ref _numbers[0];

    /// <summary>The fraction of the budget at which the episode ends.</summary>
    public ref double End => ref _numbers[1];

    private ref double Begin => ref _numbers[2];

    private ref double Sharpness => ref _numbers[3];

    private ref double FirstHeat => ref _numbers[4];

    private ref double LastHeat => ref _numbers[5];

    public void BeginEpisode(Episode episode, double progress)
    {
        episode.Weights.CopyTo(_weights, 0);
        episode.Origin.CopyTo(_origin, 0);
        AwaitsStart = episode.IsFresh;
        _isRough[0] = episode.IsRough ? 1 : 0;
        (Begin, End, Sharpness, FirstHeat, LastHeat) = (progress, episode.End, episode.Sharpness, episode.FirstHeat, episode.LastHeat);
    }

    public Aim AimAt(double progress, double temperature = 0, Memory<double> notes = default) =>
        new(_weights, _origin, Sharpness) { Stage = StageAt(progress), Temperature = temperature, Notes = notes };

    public Thermostat ThermostatAt(double progress, double quenchStart)
    {
        var stage = StageAt(progress);
        var quench = Math.Pow(QuenchFactor, Math.Max(0, stage - quenchStart) / (1 - quenchStart));
        return new Thermostat(TypicalRise, FirstHeat * Math.Pow(LastHeat / FirstHeat, stage) * quench);
    }

    private double StageAt(double progress) => End > Begin ? Math.Clamp((progress - Begin) / (End - Begin), 0, 1) : 1;
}

/// <summary>What a chain is to do until <paramref name="End"/>, a fraction of the budget. Heat is temperature over the typical rise.</summary>
internal sealed record Episode(double[] Weights, double[] Origin, double Sharpness, double FirstHeat, double LastHeat, double End)
{
    /// <summary>Whether it begins at a new start, and not at the front's best for its aim.</summary>
    public bool IsFresh { get; init; }

    /// <summary>Whether it begins where the chain is.</summary>
    public bool GoesOn { get; init; }

    public bool IsRough { get; init; }

    /// <summary>When an episode of about this length ends, so that none too short to cool is left over after it.</summary>
    public static double EndOf(double spent, double length) => spent + 1.5 * length > 1 ? double.BitIncrement(1) : spent + length;
}
