namespace FpspMm;

/// <summary>Why a run stopped.</summary>
public enum StopReason
{
    /// <summary>It has not stopped: the result is the best so far.</summary>
    None,

    /// <summary>The evaluations were spent.</summary>
    Evaluations,

    /// <summary>The iterations were spent.</summary>
    Iterations,

    /// <summary>The time was up.</summary>
    Time,

    /// <summary>The front had stopped advancing.</summary>
    Stagnation,

    /// <summary>A solution met the target.</summary>
    Target,

    /// <summary>The caller cancelled it.</summary>
    Cancelled,

    /// <summary>The optimizer had nothing new to propose.</summary>
    Exhausted,

    /// <summary>An evaluation failed, or a checkpoint could not be saved: see <see cref="RunFailedException"/>.</summary>
    Failed,
}
