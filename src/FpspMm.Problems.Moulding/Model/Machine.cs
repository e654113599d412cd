namespace FpspMm.Problems.Moulding;

/// <summary>An injection machine. It runs one job at a time.</summary>
/// <param name="Id">Its name, unique among the machines.</param>
public sealed record Machine(string Id);
