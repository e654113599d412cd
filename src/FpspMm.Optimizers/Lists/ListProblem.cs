namespace FpspMm.Optimizers;

/// <summary>Scores one list of a <see cref="ListProblem"/>, by nothing but its number and its items.</summary>
/// <param name="list">The list's number, from 0.</param>
/// <param name="items">Its items in order. There may be none.</param>
/// <param name="card">Takes the list's score in each objective, which starts at 0, and its constraints.</param>
public delegate void ListScorer(int list, ReadOnlySpan<int> items, Scorecard card);

/// <summary>
/// A problem of putting each item in one of several ordered lists: stops on routes, jobs on machines, things in bins, or a single tour.
/// You score one list; it brings the starts, the moves and the genetic operators, and scores again only the lists that change.
/// </summary>
/// <remarks>
/// A solution has an array of items for each list; both count from 0. A warm start may leave out empty lists at its end. A move counts
/// as one evaluation, however many lists it scores. Immutable.
/// </remarks>
public sealed class ListProblem : IWalkableProblem<int[][]>, IEvolvableProblem<int[][]>, IStorableProblem<int[][]>
{
    private readonly Lazy<ItemFacts> _facts;

    /// <summary>Creates a problem.</summary>
    /// <param name="items">The number of items.</param>
    /// <param name="lists">The number of lists. If there is no limit, give as many as could be of use.</param>
    /// <param name="objectives">The objectives.</param>
    /// <param name="score">Scores one list.</param>
    /// <exception cref="ArgumentException">There is no item, no list or no objective.</exception>
    public ListProblem(int items, int lists, IReadOnlyList<Objective> objectives, ListScorer score)
    {
        ArgumentNullException.ThrowIfNull(objectives);
        ArgumentNullException.ThrowIfNull(score);
        if (objectives.Count == 0)
            throw new ArgumentException("The problem has no objective. Give it at least one.", nameof(objectives));
        ItemCount = Guard.AtLeast(items, 1, nameof(items));
        ListCount = Guard.AtLeast(lists, 1, nameof(lists));

        // With a weight, the annealer gives much of its budget to one slow cooling.
        Objectives = objectives is [{ Weight: null } only] ? [only with { Weight = 1 }] : [.. objectives];
        Combine = [.. objectives.Select(_ => Combiner.Sum)];
        Scorer = score;
        _facts = new Lazy<ItemFacts>(() => new ItemFacts(this));
    }

    /// <summary>The number of items.</summary>
    public int ItemCount { get; }

    /// <summary>The number of lists.</summary>
    public int ListCount { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Objective> Objectives { get; }

    /// <summary>For each objective, how the lists' scores make its value. The default is their sum. Violations are always summed.</summary>
    /// <exception cref="ArgumentException">There is not one for each objective.</exception>
    public IReadOnlyList<Combiner> Combine
    {
        get;
        init => field = value?.Count == Objectives.Count && value.All(combiner => combiner is not null)
            ? [.. value]
            : throw new ArgumentException(
                $"Combine has {value?.Count(combiner => combiner is not null) ?? 0} combiners for {Objectives.Count} objectives. Give one for each.", nameof(value));
    }

    /// <summary>
    /// How far one item is from another, such as a road's length or a set-up's time. Moves then bring near items together, which is
    /// far better on large problems. It is called once for each ordered pair, and only the order of its values matters.
    /// </summary>
    public Func<int, int, double>? Distance { get; init; }

    /// <summary>Whether the order within a list can change its score. If not, as in a bin, no effort goes into it. The default is true.</summary>
    public bool OrderMatters { get; init; } = true;

    /// <summary>The name in logs, messages and checkpoints. The default is "lists".</summary>
    public string Name { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = "lists";

    /// <inheritdoc/>
    public bool IsThreadSafe { get; init; }

    internal ListScorer Scorer { get; }

    internal ItemFacts Facts => _facts.Value;

    /// <inheritdoc/>
    /// <exception cref="ArgumentException">The solution has too many lists, or does not hold each item once.</exception>
    public void Evaluate(int[][] solution, Scorecard card)
    {
        var totals = new ListTotals(this);
        totals.Load(Checked(solution));
        totals.WriteTo(card);
    }

    /// <summary>Puts the items in one by one, each where it costs least.</summary>
    public int[][] Create(RandomSource random) => new ListBreeder(this, random).Create();

    /// <summary>Makes one of the walker's moves, which breaks the constraints no further.</summary>
    public int[][] Mutate(int[][] solution, RandomSource random) => new ListBreeder(this, random).Mutate(Checked(solution));

    /// <summary>Gives the first some of the second's lists, and puts the items that this displaces where they cost least.</summary>
    public int[][] Cross(int[][] first, int[][] second, RandomSource random) => new ListBreeder(this, random).Cross(Checked(first), Checked(second));

    /// <inheritdoc/>
    public IWalker<int[][]> CreateWalker()
    {
        var draft = new ListDraft(this);
        return new MoveWalker<int[][]>(Objectives, draft, ListMoves.For(draft));
    }

    /// <inheritdoc/>
    public void Write(int[][] solution, BinaryWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.Write7BitEncodedInt(ItemCount);
        writer.Write7BitEncodedInt(ListCount);
        foreach (var list in Checked(solution))
        {
            writer.Write7BitEncodedInt(list.Length);
            Array.ForEach(list, writer.Write7BitEncodedInt);
        }
    }

    /// <inheritdoc/>
    public int[][] Read(BinaryReader reader)
    {
        ArgumentNullException.ThrowIfNull(reader);
        var items = reader.Read7BitEncodedInt();
        var lists = reader.Read7BitEncodedInt();
        if (items != ItemCount || lists != ListCount)
            throw new InvalidDataException($"It has {items} items in {lists} lists, but the problem has {ItemCount} in {ListCount}.");
        var solution = new int[lists][];
        foreach (ref var list in solution.AsSpan())
        {
            var length = reader.Read7BitEncodedInt();
            list = length >= 0 && length <= items ? new int[length] : throw new InvalidDataException($"A list has {length} of {items} items.");
            foreach (ref var item in list.AsSpan())
                item = reader.Read7BitEncodedInt();
        }
        return FaultOf(solution) is { } fault ? throw new InvalidDataException(fault) : solution;
    }

    /// <summary>The solution with all its lists.</summary>
    internal int[][] Checked(int[][] solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        if (FaultOf(solution) is { } fault)
            throw new ArgumentException($"{fault} Give at most {ListCount} lists, which hold each item from 0 to {ItemCount - 1} once.", nameof(solution));
        return solution.Length == ListCount ? solution : [.. solution, .. Enumerable.Repeat<int[]>([], ListCount - solution.Length)];
    }

    private string? FaultOf(int[][] solution)
    {
        if (solution.Length > ListCount)
            return $"The solution has {solution.Length} lists.";
        var isSeen = new bool[ItemCount];
        for (var list = 0; list < solution.Length; list++)
        {
            if (solution[list] is null)
                return $"List {list} is null.";
            foreach (var item in solution[list])
            {
                if (item < 0 || item >= ItemCount)
                    return $"List {list} has the unknown item {item}.";
                if (isSeen[item])
                    return $"List {list} repeats item {item}.";
                isSeen[item] = true;
            }
        }
        var missing = Array.IndexOf(isSeen, false);
        return missing < 0 ? null : $"Item {missing} is in no list.";
    }
}
