namespace FpspMm.Problems.Moulding;

/// <summary>What a schedule is judged by. All are minimised. In files the names start with a small letter.</summary>
public enum MouldingObjective
{
    /// <summary>The expected end of the last job, (best + 2 × likely + worst) / 4.</summary>
    ExpectedMakespan,

    /// <summary>The furthest that the best or the worst makespan lies from the likely one.</summary>
    Robustness,

    /// <summary>The sum over the jobs of weight × the expected time past the due date.</summary>
    ExpectedTardiness,

    /// <summary>The sum of the expected lengths of all set-ups.</summary>
    ExpectedSetupTime,

    /// <summary>The sum over the jobs of weight × the expected value of 1 if it ends after its due date, else 0.</summary>
    ExpectedLateJobs,
}
