using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace FpspMm.Studies;

internal static class LocalRunner
{
    /// <summary>After a failure no further run starts, but those under way finish and are kept.</summary>
    public static void Run(StudyTask[] tasks, int threads, Action<StudyRun> finished, CancellationToken cancellation)
    {
        try
        {
            Parallel.ForEach(
                Partitioner.Create(tasks.AsEnumerable(), EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation },
                task => finished(task.Run(cancellation)));
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }
}
