namespace FpspMm.Problems.Moulding;

/// <summary>A mould. It is on one machine at a time.</summary>
/// <param name="Id">Its name, unique among the moulds.</param>
/// <param name="UnitTime">The time of one shot. All of an instance's times are in one unit, of your choosing.</param>
public sealed record Mould(string Id, FuzzyNumber UnitTime);
