namespace FpspMm.Optimizers;

/// <summary>Makes one start or child. It has no search to tell it an aim, so it draws its own.</summary>
internal sealed class ListBreeder(ListProblem problem, RandomSource random)
{
    private const int MostTries = 20;
    private const double LeastLean = 0.01;

    private readonly RandomSource _random = random ?? throw new ArgumentNullException(nameof(random));
    private readonly ListDraft _draft = new(problem);

    public int[][] Create() => Complete([.. Enumerable.Repeat<int[]>([], problem.ListCount)]);

    public int[][] Mutate(int[][] solution)
    {
        _draft.LoadPart(solution, DrawAim());
        var moves = new MovePicker(ListMoves.For(_draft)) { Adapts = false };
        for (var tries = 0; tries < MostTries && !moves.Try(_random, double.MaxValue); tries++)
            _draft.Undo();
        return _draft.Snapshot();
    }

    public int[][] Cross(int[][] first, int[][] second)
    {
        if (problem.ListCount == 1)
            return [CrossOrders(first[0], second[0])];

        // The lists of one item and of those near it.
        var donor = new ItemLists(problem.ItemCount, problem.ListCount);
        donor.Load(second);
        var seed = _random.Next(problem.ItemCount);
        var near = problem.Facts.Neighbours?[seed];
        var count = _random.Next(near?.Length ?? (donor.UsedCount + 1) / 2);
        var others = near?.Take(count) ?? Enumerable.Range(0, count).Select(_ => _random.Next(problem.ItemCount));
        HashSet<int> given = [.. others.Append(seed).Select(donor.ListOf)];
        int[] Without(int[] items) => Array.FindAll(items, item => !given.Contains(donor.ListOf(item)));
        return Complete([.. first.Select((items, list) => given.Contains(list) ? second[list] : Without(items))]);
    }

    /// <summary>A stretch of the second goes where the first has that stretch's first item.</summary>
    private int[] CrossOrders(int[] first, int[] second)
    {
        var start = _random.Next(second.Length);
        var stretch = second[start..(start + 1 + _random.Next(second.Length - start))];
        HashSet<int> given = [.. stretch];
        var place = Array.IndexOf(first, stretch[0]);
        return [.. first[..place].Where(item => !given.Contains(item)), .. stretch, .. first[place..].Where(item => !given.Contains(item))];
    }

    private int[][] Complete(int[][] lists)
    {
        _draft.LoadPart(lists, DrawAim());
        int[] missing = [.. Enumerable.Range(0, problem.ItemCount).Where(item => _draft.Lists.ListOf(item) == ItemLists.Nowhere)];
        new Inserter(_draft).InsertAll(missing, _random);
        return _draft.Snapshot();
    }

    /// <summary>Each objective counts by its weight, or else by a random one for the size of its items.</summary>
    private Aim DrawAim()
    {
        double WeightOf(Objective objective, int index)
        {
            var size = problem.Combine[index].Kind == Combination.Count ? 1 : problem.Facts.Sizes[index].Average();
            return _random.LogUniform(LeastLean, 1) * (objective.Weight ?? (size > 0 ? 1 / size : 1));
        }

        double[] weights = [.. problem.Objectives.Select(WeightOf)];
        return new Aim(weights, new double[weights.Length], sharpness: 0);
    }
}
