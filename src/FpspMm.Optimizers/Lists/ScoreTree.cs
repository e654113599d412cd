using System.Runtime.CompilerServices;

namespace FpspMm.Optimizers;

/// <summary>
/// A score for each list, joined in pairs up to their total. A change takes logarithmic time, and the total depends on the scores
/// alone, so rounding never drifts.
/// </summary>
internal sealed class ScoreTree(int lists, Combiner combiner)
{
    private readonly Combination _kind = combiner.Kind;
    private readonly double[] _scores = new double[lists];

    // Node 1 is the root, node i joins 2i and 2i + 1, and the lists come last.
    private readonly double[] _nodes = new double[2 * lists];

    public double Total => _kind == Combination.Own ? combiner.Own!(_scores) : _nodes[1];

    public double this[int list] => _scores[list];

    public void Set(int list, double score)
    {
        if (_scores[list] == score)
            return;
        _scores[list] = score;
        var nodes = _nodes;
        var node = lists + list;
        var value = LeafOf(score);
        for (; node > 1; node /= 2)
        {
            nodes[node] = value;
            value = Join(value, nodes[node ^ 1]);
        }
        nodes[1] = value;
    }

    /// <summary>What the total would be with another score for one list, but for rounding.</summary>
    public double TotalWith(int list, double score)
    {
        if (_kind is Combination.Sum or Combination.Count)
            return _nodes[1] - _nodes[lists + list] + LeafOf(score);
        if (_kind == Combination.Own)
        {
            var old = _scores[list];
            _scores[list] = score;
            var total = Total;
            _scores[list] = old;
            return total;
        }
        if (_scores[list] != _nodes[1])
            return Join(score, _nodes[1]);
        for (var node = lists + list; node > 1; node /= 2)
            score = Join(score, _nodes[node ^ 1]);
        return score;
    }

    /// <summary>A list that the total is due to: one at the extreme, or for a sum, one drawn by its share.</summary>
    public int DrawCause(RandomSource random)
    {
        var node = 1;
        while (node < lists)
        {
            var left = _nodes[2 * node];
            var right = _nodes[2 * node + 1];
            var goesLeft = _kind == Combination.Sum || left == right ? random.NextDouble() * (left + right) < left : left == _nodes[node];
            node = 2 * node + (goesLeft ? 0 : 1);
        }
        return node - lists;
    }

    private double LeafOf(double score) => _kind == Combination.Count && double.IsFinite(score) ? (score == 0 ? 0 : 1) : score;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Join(double first, double second) => _kind switch
    {
        Combination.Max => Math.Max(first, second),
        Combination.Min => Math.Min(first, second),
        _ => first + second,
    };
}
