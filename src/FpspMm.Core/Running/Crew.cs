using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace FpspMm;

/// <summary>
/// Threads that help with one short task after another. They stay awake between tasks, because a thread that is woken every few
/// milliseconds is often put on the core of the one that woke it. When no task comes they end, so nothing needs disposing.
/// </summary>
internal sealed class Crew
{
    private static readonly TimeSpan s_patience = TimeSpan.FromMilliseconds(5);

    private readonly object _gate = new();
    private volatile Shift? _current;
    private int _helpers;

    /// <summary>
    /// Runs the work on the calling thread and on up to <paramref name="count"/> − 1 others, each with its own number. A helper that
    /// comes late is left out, so the work must take items from a common stock.
    /// </summary>
    public void Run(int count, Action<int> work)
    {
        var shift = new Shift(count, work);
        lock (_gate)
        {
            _current = shift;
            for (; _helpers < count - 1; _helpers++)
                new Thread(Help) { IsBackground = true, Name = "FpspMm worker" }.Start();
        }
        shift.Lead();
    }

    private static bool SpinUntil(Func<bool> condition)
    {
        var (begin, spinner) = (Stopwatch.GetTimestamp(), default(SpinWait));
        while (!condition())
        {
            if (Stopwatch.GetElapsedTime(begin) > s_patience)
                return false;
            spinner.SpinOnce(sleep1Threshold: -1);
        }
        return true;
    }

    private void Help()
    {
        for (Shift? done = null; ;)
        {
            SpinUntil(() => _current != done);
            lock (_gate)
            {
                if (_current == done)
                {
                    _helpers--;
                    return;
                }
                done = _current;
            }
            done?.Assist();
        }
    }

    private sealed class Shift(int count, Action<int> work)
    {
        private readonly TaskCompletionSource _ended = new();
        private int _joined;
        private int _working = 1;
        private Exception? _error;

        public void Lead()
        {
            Work(0);
            if (!SpinUntil(() => _ended.Task.IsCompleted))
                _ended.Task.Wait();
            if (_error is not null)
                ExceptionDispatchInfo.Throw(_error);
        }

        public void Assist()
        {
            var number = Interlocked.Increment(ref _joined);
            // Once nobody is working the shift is over, and nobody may join.
            for (int working; number < count && (working = Volatile.Read(ref _working)) > 0;)
            {
                if (Interlocked.CompareExchange(ref _working, working + 1, working) == working)
                {
                    Work(number);
                    return;
                }
            }
        }

        private void Work(int number)
        {
            try
            {
                work(number);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref _error, error, null);
            }
            if (Interlocked.Decrement(ref _working) == 0)
                _ended.SetResult();
        }
    }
}
