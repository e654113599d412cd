using Microsoft.Extensions.Logging;

namespace FpspMm;

internal static partial class RunLog
{
    [LoggerMessage(1, LogLevel.Information, "{Optimizer} starts on {Problem} with seed {Seed}, for {Budget}")]
    public static partial void Started(ILogger logger, string optimizer, string problem, long seed, Budget budget);

    [LoggerMessage(2, LogLevel.Debug, "Iteration {Iteration}: {Evaluations} evaluations, {FrontSize} on the front")]
    public static partial void Progressed(ILogger logger, long iteration, long evaluations, int frontSize);

    [LoggerMessage(3, LogLevel.Information, "Stopped ({Reason}) after {Evaluations} evaluations and {Elapsed}, with {FrontSize} on the front")]
    public static partial void Stopped(ILogger logger, StopReason reason, long evaluations, TimeSpan elapsed, int frontSize);

    [LoggerMessage(4, LogLevel.Warning, "An evaluation failed and was discarded; any further ones are only counted")]
    public static partial void Discarded(ILogger logger, Exception error);

    [LoggerMessage(5, LogLevel.Information, "{Optimizer}: {Explanation}")]
    public static partial void Explained(ILogger logger, string optimizer, string explanation);

    [LoggerMessage(6, LogLevel.Warning, "{Warning}")]
    public static partial void Warned(ILogger logger, string warning);
}
