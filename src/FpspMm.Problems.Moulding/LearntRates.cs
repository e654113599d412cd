using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>An instance with the rates that its plant's records show, and the evidence for them. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<LearntRates>))]
public sealed class LearntRates
{
    // Above it, a mould's jobs are nearer to sharing one draw than to having one each.
    private const double EvenCorrelation = 0.5;

    internal LearntRates()
    {
    }

    /// <summary>The instance with learnt unit times, cavities and scrap. All else is as it was.</summary>
    public MouldingInstance Instance { get; internal init; } = null!;

    /// <summary>Every mould, in the instance's order.</summary>
    public IReadOnlyList<LearntMould> Moulds { get; internal init; } = [];

    /// <summary>How many times its nominal length a job takes on a typical mould of the plant. Moulds without records get this.</summary>
    public double PlantFactor { get; internal init; }

    /// <summary>
    /// The intraclass correlation, from 0 to 1: the share of the variance in jobs' real over nominal length that goes with the mould
    /// and its mounting. It is null unless several moulds ran more than once.
    /// </summary>
    public double? MouldCorrelation { get; internal init; }

    /// <summary>The way to simulate that fits <see cref="MouldCorrelation"/>. Without one it is the more cautious, per mould.</summary>
    public DrawMode Draws => MouldCorrelation < EvenCorrelation ? DrawMode.Independent : DrawMode.PerMould;

    /// <summary>How well the earlier records foretell the latest; null if there are too few to tell.</summary>
    public HeldOutError? HeldOut { get; internal init; }

    /// <summary>Records that were left out or corrected, and rates that are implausible, each with its mend. Show these to the user.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
