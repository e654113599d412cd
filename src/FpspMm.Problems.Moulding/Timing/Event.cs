namespace FpspMm.Problems.Moulding;

/// <summary>Something that a schedule does, by index: a lot with its set-up, or a maintenance.</summary>
internal abstract record Event(Period Period);

/// <summary><paramref name="Lot"/> counts the job's lots from 1. <paramref name="Period"/> is the production.</summary>
internal sealed record JobEvent(Step Step, int Lot, Period Period, Period Setup, FuzzyNumber Mounting, FuzzyNumber Changeover) : Event(Period);

/// <summary><paramref name="After"/> is the lot that it follows, or null before the resource's first.</summary>
internal sealed record MaintenanceEvent(int Resource, JobEvent? After, Period Period, FuzzyNumber Age) : Event(Period);
