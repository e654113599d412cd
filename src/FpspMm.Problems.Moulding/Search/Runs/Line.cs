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

    /// <summary>Whether the resource is maintained before the line's first job.</summary>
    private bool MaintainsFirst { get; set; }

    private FuzzyNumber StartingAge => shop.AgedResources.Length > 0 && shop.WearOf[Resource].Exists ? shop.Resources[Resource].Age : default;

    public void Begin(int resource)
    {
        (Resource, _count) = (resource, 0);
        MaintainsFirst = StartingAge.Worst > 0 && (StartingAge.Worst > shop.WearOf[resource].OldestUnforced
            || (layout.PlacesOf(resource) is [var first, ..] && (layout.Steps[first].FlagsOf(resource) & Step.First) != 0));
    }

    /// <summary>Adds accepted steps. Those that are moved must be able to run on this machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> places, bool areMoved)
    {
        foreach (var place in places)
        {
            var step = layout.Steps[place];
            if (areMoved)
                shop.TryMove(ref step, Resource);
            _entries[_count++] = new Entry(place, shop.WorkOf(step, Resource), areMoved) { Maintains = (byte)(step.FlagsOf(Resource) & Step.After) };
        }
    }

    /// <summary>The flags that an entry's step should have for this resource.</summary>
    public byte FlagsAt(int rank) => (byte)(_entries[rank].Maintains | (rank == 0 && MaintainsFirst ? Step.First : 0));

    /// <summary>The expected length of the line if the resource never waited.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Load()
    {
        var load = new LoadSum(shop.WearOf[Resource], MaintainsFirst ? default : StartingAge);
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
        var (least, runStart, inherited) = (_leastMaintenance, _runStart, MaintainsFirst ? default : StartingAge);
        var length = 0.0;
        for (var end = 1; end <= entries.Length; end++)
        {
            ref var last = ref entries[end - 1];
            (length, last.Maintains) = (length + last.Work.Length, 0);
            double age = last.Work.Age, worstBeforeLast = 0, best = double.PositiveInfinity;
            for (var start = end - 1; start >= Math.Max(0, end - LongestRun); start--)
            {
                if (start == 0)
                    (age, worstBeforeLast) = (age + inherited.Expected, worstBeforeLast + inherited.Worst);
                if (worstBeforeLast > wear.OldestUnforced)
                    break;
                // The last run needs no maintenance.
                var total = least[start] + (end == entries.Length ? 0 : wear.ExpectedDuration(age, worstBeforeLast + last.Work.WorstAge));
                if (total < best)
                    (best, runStart[end]) = (total, start);
                if (start > 0)
                    (age, worstBeforeLast) = (age + entries[start - 1].Work.Age, worstBeforeLast + entries[start - 1].Work.WorstAge);
            }
            least[end] = best;
        }
        for (var start = runStart[entries.Length]; start > 0; start = runStart[start])
            entries[start - 1].Maintains = Step.After;
        return length + least[entries.Length];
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
