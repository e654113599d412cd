using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>A mould before and after learning, and the evidence. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<LearntMould>))]
public sealed class LearntMould
{
    internal LearntMould(Mould nominal, Mould learnt)
    {
        Nominal = nominal;
        Learnt = learnt;
    }

    /// <summary>The mould as it was given.</summary>
    public Mould Nominal { get; }

    /// <summary>The mould with its learnt unit times, working cavities and scrap.</summary>
    public Mould Learnt { get; }

    /// <summary>How many times its nominal length a job with it takes, by unit time, cavities and scrap together.</summary>
    public FuzzyNumber Factor { get; internal init; }

    /// <summary>The runs that show its pace. A run is one order's unbroken time on one machine. With none it has the plant's factor.</summary>
    public int Runs { get; internal init; }

    /// <summary>The time that those runs took.</summary>
    public TimeSpan Observed { get; internal init; }

    /// <summary>How far its pace rests on its own records, from 0 to 1. The rest is the plant's.</summary>
    public double OwnWeight { get; internal init; }
}
