namespace FpspMm.Problems.Moulding;

/// <summary>A job as scheduled.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="Machine">The machine's id.</param>
/// <param name="Mould">The mould's id.</param>
/// <param name="Start">When production starts.</param>
/// <param name="End">When it ends.</param>
public sealed record Operation(string Job, string Machine, string Mould, FuzzyNumber Start, FuzzyNumber End)
{
    /// <summary>When its set-up starts; the same as <see cref="Start"/> if it needs none.</summary>
    public FuzzyNumber SetupStart { get; init; } = Start;

    /// <summary>Such as <c>J1 on M1 with F1: (0, 0, 0) to (58, 68, 80)</c>.</summary>
    public override string ToString() => $"{Job} on {Machine} with {Mould}: {Start} to {End}";
}
