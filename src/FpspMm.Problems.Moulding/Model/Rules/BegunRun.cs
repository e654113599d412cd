using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>Production that had begun before a replan, as an <see cref="OwnRule"/> sees it. Times are the instance's. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<BegunRun>))]
[JsonRefusal("Store the MouldingInstance whose History holds its run.")]
public sealed class BegunRun
{
    private readonly ProductionRun _run;

    internal BegunRun(ProductionRun run, bool isMouldChange)
    {
        _run = run;
        IsMouldChange = isMouldChange;
    }

    /// <inheritdoc cref="ProductionRun.Job"/>
    public string Job => _run.Job;

    /// <inheritdoc cref="ProductionRun.Machine"/>
    public string Machine => _run.Machine;

    /// <inheritdoc cref="ProductionRun.Mould"/>
    public string Mould => _run.Mould;

    /// <inheritdoc cref="ProductionRun.Start"/>
    public double Start => _run.Start;

    /// <inheritdoc cref="ProductionRun.End"/>
    public double? End => _run.End;

    /// <summary>Whether it had a mould, and another than its machine before. While it runs, its operation is no change again.</summary>
    public bool IsMouldChange { get; }
}
