namespace FpspMm.Problems.Moulding;

/// <summary>How optimizers see a schedule.</summary>
public enum ScheduleEncoding
{
    /// <summary><see cref="Direct"/> for optimizers that walk, such as the annealer, and <see cref="Paper"/> for all others.</summary>
    Automatic,

    /// <summary>The paper's real vector, as an <see cref="IRealProblem{TSolution}"/>. It cannot express every schedule.</summary>
    Paper,

    /// <summary>The decisions themselves, with constructive starts, moves and crossover. The swarm optimizers cannot use it.</summary>
    Direct,
}
