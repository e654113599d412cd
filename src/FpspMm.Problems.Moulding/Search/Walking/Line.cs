using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>One resource's jobs in a trial order, with their maintenance, before any of it is written to the draft.</summary>
internal sealed class Line(Shop shop, Layout layout)
{
    // Without a maximum age a run could reach back to any job, which would make regrouping quadratic.
    private const int LongestRun = 200;

    private readonly Entry[] _entries = new Entry[shop.JobCount];
    private readonly double[] _leastMaintenance = new double[shop.JobCount + 1];
    private readonly int[] _runStart = new int[shop.JobCount + 1];
    private int _count;

    public int Resource { get; private set; }

    public Span<Entry> Entries => _entries.AsSpan(0, _count);

    public void Begin(int resource) => (Resource, _count) = (resource, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> places, bool areMoved)
    {
        foreach (var place in places)
        {
            var step = layout.Steps[place];
            var maintains = Resource < shop.MachineCount ? step.MaintainMachine : step.MaintainMould;
            _entries[_count++] = new Entry(place, shop.Work[step.Job], areMoved) { Maintains = maintains };
        }
    }

    /// <summary>The expected end of the last job if the resource never waited.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Load()
    {
        var load = new LoadSum(shop.WearOf[Resource]);
        foreach (ref var entry in Entries)
            load.Add(entry.Work, entry.Maintains != 0);
        return load.Total;
    }

    /// <summary>Sets the maintenance that gives this order the least <see cref="Load"/>, by dynamic programming over runs, and returns that load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Regroup()
    {
        var wear = shop.WearOf[Resource];
        var entries = Entries;
        if (!wear.Exists || entries.IsEmpty)
            return Load();
        var (least, runStart) = (_leastMaintenance, _runStart);
        var work = 0.0;
        for (var end = 1; end <= entries.Length; end++)
        {
            ref var last = ref entries[end - 1];
            (work, last.Maintains) = (work + last.Work.Expected, 0);
            double age = last.Work.Expected, worstBeforeLast = 0, best = double.PositiveInfinity;
            for (var start = end - 1; ; start--)
            {
                // The last run needs no maintenance.
                var total = least[start] + (end == entries.Length ? 0 : wear.ExpectedDuration(age, worstBeforeLast + last.Work.Worst));
                if (total < best)
                    (best, runStart[end]) = (total, start);
                if (start == 0 || end - start == LongestRun || (worstBeforeLast += entries[start - 1].Work.Worst) > wear.OldestUnforced)
                    break;
                age += entries[start - 1].Work.Expected;
            }
            least[end] = best;
        }
        for (var start = runStart[entries.Length]; start > 0; start = runStart[start])
            entries[start - 1].Maintains = 1;
        return work + least[entries.Length];
    }

    /// <summary>A job of the line, by its accepted place.</summary>
    public struct Entry(int place, Work work, bool isMoved)
    {
        public readonly int Place = place;
        public readonly bool IsMoved = isMoved;
        public byte Maintains;
        public readonly Work Work = work;
    }
}
