namespace FpspMm.Problems.Moulding;

/// <summary>Set-up time that a machine needs between two families of jobs, such as a purge from a dark colour to a light one.</summary>
/// <param name="From">The family that the machine ran last.</param>
/// <param name="To">The next job's family.</param>
/// <param name="Time">The time, which adds to any mould's set-up.</param>
public sealed record Changeover(string From, string To, FuzzyNumber Time);
