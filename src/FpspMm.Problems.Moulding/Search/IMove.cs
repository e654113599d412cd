namespace FpspMm.Problems.Moulding;

/// <summary>One kind of move. It draws one at random, and writes it to its walker's working copy.</summary>
internal interface IMove
{
    /// <summary>False if the move that was drawn is impossible, changes nothing, or is forecast to pass the limit.</summary>
    bool Try(RandomSource random, double limit);
}

/// <summary>Kinds of move, from which one is drawn by their weights.</summary>
internal sealed class MoveBag(IEnumerable<(int Weight, IMove Move)> kinds) : IMove
{
    private readonly IMove[] _bag = [.. kinds.SelectMany(kind => Enumerable.Repeat(kind.Move, kind.Weight))];

    public bool Try(RandomSource random, double limit) => _bag[random.Next(_bag.Length)].Try(random, limit);
}
