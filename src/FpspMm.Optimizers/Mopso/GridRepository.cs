using System.Runtime.InteropServices;

namespace FpspMm.Optimizers;

/// <summary>MOPSO's non-dominated solutions, on a grid that is laid over their present range in each iteration.</summary>
internal sealed class GridRepository(SearchContext context, int capacity, int divisions)
{
    private readonly List<Candidate> _members = context.Memory.Candidates("repository");

    public IReadOnlyList<Candidate> Members => _members;

    public void AddAll(IReadOnlyList<Candidate> candidates)
    {
        _members.Become(Ranking.NonDominated(_members.Concat(candidates)));
        if (_members.Count <= capacity)
            return;

        // Taking one from each cell in turn leaves out the members of the most crowded cells.
        List<Candidate>[] cells = [.. Cells()];
        context.Random.Shuffle(cells.AsSpan());
        foreach (var cell in cells)
            context.Random.Shuffle(CollectionsMarshal.AsSpan(cell));
        _members.Become(cells.SelectMany(cell => cell.Select((member, turn) => (member, turn))).OrderBy(each => each.turn).Take(capacity).Select(each => each.member));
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
