using System.Diagnostics;

namespace FpspMm;

/// <summary>Evaluates batches in this process, on several threads only while that is measured to be faster.</summary>
internal sealed class LocalEvaluator(Scoring scoring, int threads)
{
    private const int FirstPause = 4;
    private const int LongestPause = 1024;

    // Waking threads and moving their results between caches costs a good part of this.
    private static readonly long s_leastSharedWork = Stopwatch.Frequency / 4_000;
    private static readonly long s_chunkWork = Stopwatch.Frequency / 20_000;

    private readonly Crew _crew = new();
    private double _ticksPerEvaluation = double.PositiveInfinity;
    private double _previousTicks = double.PositiveInfinity;
    private int _serialBatchesLeft;
    private int _pause = FirstPause;

    /// <summary>Scores candidates until all are done or the run must stop. The first is always tried.</summary>
    public void Evaluate(List<Candidate> batch, long deadline, CancellationToken cancellation)
    {
        // The cost is unknown at first. One evaluation on its own tells it, if the batch is long enough to spare that wait.
        if (double.IsInfinity(_ticksPerEvaluation) && batch.Count > 4 * threads)
        {
            Evaluate(batch[..1], deadline, cancellation);
            if (MustStop(Stopwatch.GetTimestamp(), deadline, cancellation))
                return;
            // A first call is slow, so only a very slow one is believed.
            (batch, _serialBatchesLeft) = (batch[1..], _ticksPerEvaluation < s_chunkWork ? 1 : 0);
        }
        var work = new Work(batch, (int)Math.Clamp(s_chunkWork / _ticksPerEvaluation, 1, batch.Count), deadline, cancellation);
        var workers = Math.Min(threads, batch.Count);
        var serialEstimate = _ticksPerEvaluation * batch.Count;
        if (workers == 1 || serialEstimate < s_leastSharedWork || _serialBatchesLeft > 0)
        {
            _serialBatchesLeft = Math.Max(0, _serialBatchesLeft - 1);
            Drain(work);
        }
        else
        {
            var begin = Stopwatch.GetTimestamp();
            _crew.Run(workers, _ => Drain(work));
            var paid = Stopwatch.GetTimestamp() - begin < 0.9 * Math.Min(serialEstimate, work.BusyTicks);
            // After a loss, try again ever more rarely. A slow batch cannot lose much, so it goes on trying.
            var canLose = work.BusyTicks < 100 * s_leastSharedWork;
            (_serialBatchesLeft, _pause) = paid || !canLose ? (0, FirstPause) : (_pause, Math.Min(2 * _pause, LongestPause));
        }
        // One slow batch may be the garbage collector's doing; it takes two in a row to raise the estimate.
        var latest = (double)work.BusyTicks / batch.Count;
        (_ticksPerEvaluation, _previousTicks) = (Math.Min(latest, _previousTicks), latest);
    }

    private bool MustStop(long now, long deadline, CancellationToken cancellation) =>
        now >= deadline || cancellation.IsCancellationRequested || scoring.FatalError is not null;

    private void Drain(Work work)
    {
        long begin = Stopwatch.GetTimestamp(), now = begin;
        for (int end; (end = Interlocked.Add(ref work.Taken, work.Chunk)) - work.Chunk < work.Batch.Count; now = Stopwatch.GetTimestamp())
        {
            for (var i = end - work.Chunk; i < Math.Min(end, work.Batch.Count); i++)
            {
                if (i > 0 && MustStop(now, work.Deadline, work.Cancellation))
                    return;
                scoring.Evaluate(work.Batch[i], work.Cancellation);
            }
        }
        Interlocked.Add(ref work.BusyTicks, now - begin);
    }

    private sealed record Work(List<Candidate> Batch, int Chunk, long Deadline, CancellationToken Cancellation)
    {
        public int Taken;
        public long BusyTicks;
    }
}
