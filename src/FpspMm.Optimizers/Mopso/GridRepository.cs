namespace FpspMm.Optimizers;

/// <summary>MOPSO's non-dominated solutions, on a grid that is laid over their present range in each iteration.</summary>
internal sealed class GridRepository(SearchContext context, int capacity, int divisions)
{
    private readonly ParetoArchive _members = context.Memory.Archive("repository");

    public IReadOnlyList<Candidate> Members => _members;

    public void AddAll(IReadOnlyList<Candidate> candidates)
    {
        foreach (var candidate in candidates)
            _members.Add(candidate);
        if (_members.Count <= capacity)
            return;

        var cells = Cells();
        for (var excess = _members.Count - capacity; excess > 0; excess--)
        {
            var crowded = MostCrowded(cells);
            crowded.RemoveAt(context.Random.Next(crowded.Count));
        }
        _members.Clear();
        foreach (var member in cells.SelectMany(cell => cell))
            _members.Add(member);
    }

    /// <summary>Draws each leader's cell by roulette on 10 / occupancy, then one of its members. Null while the repository is empty.</summary>
    public Candidate[]? DrawLeaders(int count)
    {
        if (_members.Count == 0)
            return null;
        var cells = Cells();
        var wheel = new double[cells.Count];
        for (var i = 0; i < wheel.Length; i++)
            wheel[i] = (i == 0 ? 0 : wheel[i - 1]) + 10.0 / cells[i].Count;

        var leaders = new Candidate[count];
        for (var i = 0; i < count; i++)
        {
            var found = Array.BinarySearch(wheel, context.Random.NextDouble() * wheel[^1]);
            var cell = cells[found < 0 ? ~found : found];
            leaders[i] = cell[context.Random.Next(cell.Count)];
        }
        return leaders;
    }

    private List<Candidate> MostCrowded(List<List<Candidate>> cells)
    {
        var (crowded, ties) = (cells[0], 0);
        foreach (var cell in cells)
        {
            ties = cell.Count > crowded.Count ? 0 : ties;
            if (cell.Count >= crowded.Count && context.Random.Next(++ties) == 0)
                crowded = cell;
        }
        return crowded;
    }

    /// <summary>The occupied cells, found by splitting along one objective after another, so that their number never overflows.</summary>
    private List<List<Candidate>> Cells()
    {
        var cellOf = new int[_members.Count];
        var numbers = new Dictionary<(int Cell, int Division), int>();
        for (var objective = 0; objective < context.ObjectiveCount; objective++)
        {
            double least = double.PositiveInfinity, greatest = double.NegativeInfinity;
            for (var i = 0; i < cellOf.Length; i++)
                (least, greatest) = (Math.Min(least, _members[i].Costs[objective]), Math.Max(greatest, _members[i].Costs[objective]));
            numbers.Clear();
            for (var i = 0; i < cellOf.Length; i++)
            {
                var share = greatest > least ? (_members[i].Costs[objective] - least) / (greatest - least) : 0;
                var key = (cellOf[i], Math.Min(divisions - 1, (int)(share * divisions)));
                if (!numbers.TryGetValue(key, out cellOf[i]))
                    numbers[key] = cellOf[i] = numbers.Count;
            }
        }
        var cells = Enumerable.Range(0, numbers.Count).Select(_ => new List<Candidate>()).ToList();
        for (var i = 0; i < cellOf.Length; i++)
            cells[cellOf[i]].Add(_members[i]);
        return cells;
    }
}
