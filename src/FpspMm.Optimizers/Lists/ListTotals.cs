namespace FpspMm.Optimizers;

/// <summary>Scores lists, and keeps their scores and totals. A list's row is its score in each objective, and then its violation.</summary>
internal sealed class ListTotals
{
    // What a call of the scorer and the handling of its row cost, in items.
    private const int WorkOfACall = 8;

    private readonly ListScorer _scorer;
    private readonly ScoreTree[] _objectives;
    private readonly ScoreTree _violations;

    public ListTotals(ListProblem problem)
    {
        _scorer = problem.Scorer;
        _objectives = [.. problem.Combine.Select(combiner => new ScoreTree(problem.ListCount, combiner))];
        _violations = new ScoreTree(problem.ListCount, Combiner.Sum);
    }

    public int RowLength => _objectives.Length + 1;

    public long Work { get; private set; }

    public ScoreTree Violations => _violations;

    public ScoreTree this[int objective] => _objectives[objective];

    public void Load(int[][] lists)
    {
        var row = new double[RowLength];
        for (var list = 0; list < lists.Length; list++)
        {
            Score(list, lists[list], row);
            Set(list, row);
        }
    }

    public void Score(int list, ReadOnlySpan<int> items, Span<double> row)
    {
        Work += items.Length + WorkOfACall;
        var card = new Scorecard(row);
        for (var i = 0; i < _objectives.Length; i++)
            row[i] = 0;
        _scorer(list, items, card);
    }

    public void Get(int list, Span<double> row)
    {
        for (var i = 0; i < _objectives.Length; i++)
            row[i] = _objectives[i][list];
        row[^1] = _violations[list];
    }

    public void Set(int list, ReadOnlySpan<double> row)
    {
        for (var i = 0; i < _objectives.Length; i++)
            _objectives[i].Set(list, row[i]);
        _violations.Set(list, row[^1]);
    }

    public void WriteTo(Scorecard card)
    {
        for (var i = 0; i < _objectives.Length; i++)
            card[i] = _objectives[i].Total;
        card.RequireAtMost(_violations.Total, 0);
    }
}
