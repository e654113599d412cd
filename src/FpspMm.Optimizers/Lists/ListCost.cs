namespace FpspMm.Optimizers;

/// <summary>
/// What the lists cost under an aim. Most moves change neither a largest score nor a count, so those get a guide that every list adds
/// to: one that rises steeply towards the worst score, or one that favours full lists.
/// </summary>
internal sealed class ListCost
{
    private const int ListsSampled = 16;

    private readonly ListTotals _totals;
    private readonly int _listCount;
    private readonly double[] _signs;
    private readonly double[] _costs;
    private readonly Slope[] _slopes;
    private readonly ScoreTree _guides;
    private Aim _aim = null!;

    public ListCost(ListProblem problem, ListTotals totals)
    {
        _totals = totals;
        _listCount = problem.ListCount;
        _signs = [.. problem.Objectives.Select(objective => objective.IsMaximized ? -1.0 : 1)];
        _costs = new double[_signs.Length];
        _guides = new ScoreTree(_listCount, Combiner.Sum);
        _slopes =
        [
            .. from objective in Enumerable.Range(0, _signs.Length)
               let kind = problem.Combine[objective].Kind
               where _listCount > 1 && (_signs[objective] > 0 ? kind is Combination.Max or Combination.Count : kind is Combination.Min)
               select new Slope(objective, _signs[objective], kind == Combination.Count),
        ];
    }

    public double Guide => _guides.Total;

    /// <summary>The aim's cost of the lists as they stand, with the guide.</summary>
    public double Total
    {
        get
        {
            for (var i = 0; i < _costs.Length; i++)
                _costs[i] = _signs[i] * _totals[i].Total;
            return _aim.Cost(_costs) + Guide;
        }
    }

    /// <summary>Takes an aim, and scales the guide by the lists as they stand.</summary>
    public void Start(Aim aim)
    {
        _aim = aim;
        foreach (var slope in _slopes)
            slope.Fit(_totals[slope.Objective], _listCount, aim.Weights[slope.Objective]);
        var row = new double[_totals.RowLength];
        for (var list = 0; list < _listCount; list++)
        {
            _totals.Get(list, row);
            Note(list, row);
        }
    }

    public void Note(int list, ReadOnlySpan<double> row) => _guides.Set(list, GuideOf(row));

    /// <summary>What <see cref="Total"/> would be if one list had this row.</summary>
    public double With(int list, ReadOnlySpan<double> row)
    {
        for (var i = 0; i < _costs.Length; i++)
            _costs[i] = _signs[i] * _totals[i].TotalWith(list, row[i]);
        return _aim.Cost(_costs) + _guides.TotalWith(list, GuideOf(row));
    }

    /// <summary>A list that breaks a constraint, sets a worst score or is nearly empty; -1 if none stands out.</summary>
    public int DrawCulprit(ItemLists lists, RandomSource random)
    {
        if (_totals.Violations.Total > 0)
            return _totals.Violations.DrawCause(random);
        if (_slopes.Length == 0)
            return -1;
        var slope = _slopes[random.Next(_slopes.Length)];
        return slope.IsCount ? DrawLight(_totals[slope.Objective], lists, random) : _totals[slope.Objective].DrawCause(random);
    }

    private static int DrawLight(ScoreTree scores, ItemLists lists, RandomSource random)
    {
        var lightest = lists.AtRank(random.Next(lists.UsedCount));
        for (var i = 1; i < ListsSampled; i++)
        {
            var list = lists.AtRank(random.Next(lists.UsedCount));
            lightest = Math.Abs(scores[list]) < Math.Abs(scores[lightest]) ? list : lightest;
        }
        return lightest;
    }

    private double GuideOf(ReadOnlySpan<double> row)
    {
        var guide = 0.0;
        foreach (var slope in _slopes)
            guide += slope.At(row[slope.Objective]);
        return guide;
    }

    /// <summary>One objective's part of a list's guide.</summary>
    private sealed class Slope(int objective, double sign, bool isCount)
    {
        // Bins pack best when the fills outweigh the count itself.
        private const double WeightOfFill = 5;

        private double _weight;
        private double _worst;
        private double _mean;
        private double _scale;

        public int Objective => objective;

        public bool IsCount => isCount;

        public void Fit(ScoreTree scores, int lists, double weight)
        {
            double largest = 0, sum = 0;
            for (var list = 0; list < lists; list++)
            {
                largest = Math.Max(largest, Math.Abs(scores[list]));
                sum += scores[list];
            }
            _weight = weight;
            _worst = scores.Total;
            _mean = sum / lists;
            _scale = largest > 0 ? largest : 1;
        }

        public double At(double score) => _weight * (isCount ? -WeightOfFill * Square(score / _scale) : Pressure(score));

        private static double Square(double value) => value * value;

        /// <summary>
        /// An eighth power, which is as steep as the objective at the worst score. That is nearly straight once the lists are nearly even,
        /// so the excess over their mean is added.
        /// </summary>
        private double Pressure(double score)
        {
            var share = Math.Max(0, 1 + sign * (score - _worst) / _scale);
            return _scale / 8 * Square(Square(Square(share))) + Math.Max(0, sign * (score - _mean));
        }
    }
}
