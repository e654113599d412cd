using System.Runtime.ExceptionServices;

namespace FpspMm;

internal static class Workers
{
    /// <summary>Runs the work once for each worker's number, side by side, with the calling thread as one of them.</summary>
    public static void Run(int count, Action<int> work)
    {
        if (count == 1)
        {
            work(0);
            return;
        }
        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = count }, work);
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }
}
