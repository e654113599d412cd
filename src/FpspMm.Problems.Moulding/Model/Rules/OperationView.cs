using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>One operation as an <see cref="OwnRule"/> sees it, in one of the three cases. Times are the instance's. It is valid only during the call.</summary>
[JsonConverter(typeof(ValueJsonConverter<OperationView>))]
[JsonRefusal("It is valid only while a rule is asked. Store the values that you need of it.", RefusesWriting = true)]
public abstract class OperationView
{
    private protected OperationView()
    {
    }

    /// <summary>The job.</summary>
    public abstract Job Job { get; }

    /// <summary>The machine.</summary>
    public abstract Machine Machine { get; }

    /// <summary>The mould; null for a job without one.</summary>
    public abstract Mould? Mould { get; }

    /// <summary>The good pieces that it makes: the job's batch, or those of one lot.</summary>
    public abstract long Pieces { get; }

    /// <summary>The job that ran before it on its machine; null if none has.</summary>
    public abstract Job? PreviousJob { get; }

    /// <summary>The mould that was on its machine last; null if there was none. Before the first job, it is the one that is mounted.</summary>
    public abstract Mould? PreviousMould { get; }

    /// <summary>The family that its machine ran last, if any.</summary>
    public abstract string? PreviousFamily { get; }

    /// <summary>When the operation before it on its machine ended, or else when the machine was first available.</summary>
    public abstract double PreviousEnd { get; }

    /// <summary>When its set-up starts; the same as <see cref="Start"/> if it needs none.</summary>
    public abstract double SetupStart { get; }

    /// <summary>When its production starts.</summary>
    public abstract double Start { get; }

    /// <summary>When its production ends.</summary>
    [SuppressMessage("Naming", "CA1716", Justification = "No other assembly can derive from it, and an Operation has an End too.")]
    public abstract double End { get; }

    /// <summary>The length of its set-up, without pauses.</summary>
    public abstract double SetupTime { get; }

    /// <summary>The length of its production, without pauses.</summary>
    public abstract double RunTime { get; }

    /// <summary>Whether it has a mould, and another than the one that was on its machine last.</summary>
    public bool IsMouldChange => Mould is { } mould && !ReferenceEquals(mould, PreviousMould);

    /// <summary>The time for which it produces between two moments. Closed time does not count.</summary>
    public abstract double RunTimeBetween(double from, double until);
}
