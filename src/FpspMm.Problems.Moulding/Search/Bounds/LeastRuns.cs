namespace FpspMm.Problems.Moulding;

/// <summary>
/// The best way to split one resource's jobs into runs between maintenances, when any order is allowed: exact, by dynamic programming
/// over how many jobs of each length are left.
/// </summary>
internal sealed class LeastRuns
{
    private const int MostStates = 20_000;
    private const int MostSteps = 3_000_000;

    private readonly Wear _wear;

    // Jobs of equal length, the longest first; a state counts them in mixed radix.
    private readonly (Work Work, int[] Jobs)[] _kinds;
    private readonly int[] _radix;
    private readonly List<Pattern> _patterns = [];

    private LeastRuns(Wear wear, (Work, int[])[] kinds, int[] radix) => (_wear, _kinds, _radix) = (wear, kinds, radix);

    /// <summary>The runs, each with its longest job last, and their expected maintenance; null if that is too much work to find.</summary>
    public static (List<int[]> Runs, double Maintenance)? TryFind(IEnumerable<int> jobs, Func<int, Work> workOf, Wear wear)
    {
        (Work, int[] Jobs)[] kinds = [.. jobs.GroupBy(workOf).OrderByDescending(kind => kind.Key.WorstAge).Select(kind => (kind.Key, kind.ToArray()))];
        var radix = new int[kinds.Length + 1];
        radix[0] = 1;
        for (var kind = 0; kind < kinds.Length; kind++)
        {
            if ((long)radix[kind] * (kinds[kind].Jobs.Length + 1) > MostStates)
                return null;
            radix[kind + 1] = radix[kind] * (kinds[kind].Jobs.Length + 1);
        }
        var search = new LeastRuns(wear, kinds, radix);
        search.ListPatterns();
        return (long)search._patterns.Count * radix[^1] <= MostSteps ? search.Solve() : null;
    }

    private int CountIn(int state, int kind) => state % _radix[kind + 1] / _radix[kind];

    /// <summary>Lists every run that can be finished before maintenance is forced.</summary>
    private void ListPatterns()
    {
        for (var state = 1; state < _radix[^1]; state++)
        {
            var counts = new int[_kinds.Length];
            double age = 0, worstAge = 0, longest = 0;
            for (var kind = 0; kind < counts.Length; kind++)
            {
                var work = _kinds[kind].Work;
                counts[kind] = CountIn(state, kind);
                (age, worstAge) = (age + counts[kind] * work.Age, worstAge + counts[kind] * work.WorstAge);
                longest = counts[kind] > 0 ? Math.Max(longest, work.WorstAge) : longest;
            }
            if (worstAge - longest <= _wear.OldestUnforced)
                _patterns.Add(new Pattern(state, counts, _wear.ExpectedDuration(age, worstAge)));
        }
    }

    private (List<int[]>, double) Solve()
    {
        var all = _radix[^1] - 1;
        var (least, chosen, left) = (new double[all + 1], new Pattern[all + 1], new int[_kinds.Length]);
        for (var state = 1; state <= all; state++)
        {
            for (var kind = 0; kind < left.Length; kind++)
                left[kind] = CountIn(state, kind);
            least[state] = double.PositiveInfinity;
            foreach (var pattern in _patterns)
            {
                if (pattern.State > state)
                    break;
                // The run that is taken from all the jobs is the last, which needs no maintenance.
                var total = least[state - pattern.State] + (state == all ? 0 : pattern.Maintenance);
                if (total < least[state] && pattern.FitsIn(left))
                    (least[state], chosen[state]) = (total, pattern);
            }
        }

        var runs = new List<int[]>();
        for (var state = all; state > 0; state -= chosen[state].State)
        {
            var (from, counts) = (state, chosen[state].Counts);
            runs.Insert(0, [.. _kinds.SelectMany((kind, i) => kind.Jobs.Take(CountIn(from, i)).TakeLast(counts[i])).Reverse()]);
        }
        return (runs, least[all]);
    }

    private sealed record Pattern(int State, int[] Counts, double Maintenance)
    {
        public bool FitsIn(int[] left)
        {
            for (var kind = 0; kind < left.Length; kind++)
            {
                if (Counts[kind] > left[kind])
                    return false;
            }
            return true;
        }
    }
}
