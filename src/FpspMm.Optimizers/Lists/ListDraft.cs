namespace FpspMm.Optimizers;

/// <summary>The lists that moves work on, with their scores. It saves a list when that first changes, and so can undo.</summary>
internal sealed class ListDraft : IWorkingCopy<int[][]>
{
    private readonly List<(int List, int Start, int Length)> _saved = [];
    private readonly bool[] _isSaved;
    private readonly int[] _savedItems;
    private readonly double[] _savedRows;
    private int _savedItemCount;

    public ListDraft(ListProblem problem)
    {
        Problem = problem;
        Lists = new ItemLists(problem.ItemCount, problem.ListCount);
        Totals = new ListTotals(problem);
        Cost = new ListCost(problem, Totals);
        _isSaved = new bool[problem.ListCount];
        _savedItems = new int[problem.ItemCount];
        _savedRows = new double[problem.ListCount * Totals.RowLength];
    }

    public ListProblem Problem { get; }

    public ItemLists Lists { get; }

    public ListTotals Totals { get; }

    public ListCost Cost { get; }

    public double Guide => Cost.Guide;

    public long Work => Totals.Work;

    /// <summary>The number of lists that have changed since the draft was last kept.</summary>
    public int ChangedCount => _saved.Count;

    /// <summary>Whether any list now differs from what it was then.</summary>
    public bool Differs
    {
        get
        {
            foreach (var (list, start, length) in _saved)
            {
                if (!Lists[list].SequenceEqual(_savedItems.AsSpan(start, length)))
                    return true;
            }
            return false;
        }
    }

    public int Changed(int index) => _saved[index].List;

    public bool HasChanged(int list) => _isSaved[list];

    public void Load(int[][] solution, Aim aim) => LoadPart(Problem.Checked(solution), aim);

    /// <summary>Loads lists that may lack items.</summary>
    public void LoadPart(int[][] lists, Aim aim)
    {
        Keep();
        Lists.Load(lists);
        Totals.Load(lists);
        Cost.Start(aim);
    }

    /// <summary>Gives a list new items, which have this row of scores.</summary>
    public void Write(int list, ReadOnlySpan<int> items, ReadOnlySpan<double> row)
    {
        if (!_isSaved[list])
            Save(list);
        Lists.Write(list, items);
        SetRow(list, row);
    }

    /// <summary>Changes a list's scores alone, to see what they would cost. Set them back before anything else.</summary>
    public void SetRow(int list, ReadOnlySpan<double> row)
    {
        Totals.Set(list, row);
        Cost.Note(list, row);
    }

    public void Score(Scorecard card) => Totals.WriteTo(card);

    public void Keep()
    {
        foreach (var (list, _, _) in _saved)
            _isSaved[list] = false;
        _saved.Clear();
        _savedItemCount = 0;
    }

    public void Undo()
    {
        foreach (var (list, start, length) in _saved)
        {
            Lists.Write(list, _savedItems.AsSpan(start, length));
            SetRow(list, SavedRow(list));
        }
        Keep();
    }

    public int[][] Snapshot() => Lists.ToArrays();

    private void Save(int list)
    {
        var items = Lists[list];
        items.CopyTo(_savedItems.AsSpan(_savedItemCount));
        Totals.Get(list, SavedRow(list));
        _saved.Add((list, _savedItemCount, items.Length));
        _savedItemCount += items.Length;
        _isSaved[list] = true;
    }

    private Span<double> SavedRow(int list) => _savedRows.AsSpan(list * Totals.RowLength, Totals.RowLength);
}
