using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>How the latest runs went, against rates that were learnt only from the records before them. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<HeldOutError>))]
public sealed class HeldOutError
{
    internal HeldOutError()
    {
    }

    /// <summary>The runs that were held out: the last third of those of 8 hours or more.</summary>
    public int Runs { get; internal init; }

    /// <summary>By what share of its real length a run's nominal length was off, on average.</summary>
    public double NominalError { get; internal init; }

    /// <summary>By what share of its real length a run's learnt, likely length was off, on average.</summary>
    public double LearntError { get; internal init; }

    /// <summary>The share of the runs that lay between best and worst. The aim is 0.8.</summary>
    public double WithinSpread { get; internal init; }
}
