using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>A job as scheduled, or one lot of it.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="Machine">The machine's id.</param>
/// <param name="Mould">The mould's id, or <see cref="Moulding.Job.NoMould"/>.</param>
/// <param name="Start">When production starts.</param>
/// <param name="End">When it ends.</param>
[JsonConverter(typeof(ValueJsonConverter<Operation>))]
public sealed record Operation(string Job, string Machine, string Mould, FuzzyNumber Start, FuzzyNumber End)
{
    /// <summary>When its set-up starts; the same as <see cref="Start"/> if it needs none.</summary>
    public FuzzyNumber SetupStart { get; init; } = Start;

    /// <summary>
    /// When its set-up ends, if the instance has pools: production may then have to wait for one. Otherwise, and if it needs no
    /// set-up, the same as <see cref="Start"/>.
    /// </summary>
    public FuzzyNumber SetupEnd { get; init; } = Start;

    /// <summary>The good pieces that it makes. The default, null, is the job's whole batch.</summary>
    public long? Pieces { get; init; }

    /// <summary>Which of its job's lots it is, counted from 1 in dispatch order.</summary>
    public int Lot { get; init; } = 1;

    /// <summary>Such as <c>J1 on M1 with F1: (0, 0, 0) to (58, 68, 80)</c>.</summary>
    public override string ToString() => $"{Job}{(Pieces is null ? "" : $" lot {Lot}")} on {Machine}{WithMould(Mould)}: {Start} to {End}";

    internal static string WithMould(string? mould) => string.IsNullOrEmpty(mould) ? "" : $" with {mould}";
}
