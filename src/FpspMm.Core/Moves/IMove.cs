using System.Diagnostics.CodeAnalysis;

namespace FpspMm;

/// <summary>One kind of move. It draws one at random, and writes it to its walker's working copy.</summary>
public interface IMove
{
    /// <summary>Makes a move. Whatever it returns, the walker may undo what it wrote.</summary>
    /// <param name="random">The source of all randomness.</param>
    /// <param name="limit">The cost above which the move will be rejected, for a move that can foresee its cost. Others ignore it.</param>
    /// <returns>False if the move that was drawn is impossible, changes nothing, or is sure to pass the limit.</returns>
    [SuppressMessage("Naming", "CA1716", Justification = "Visual Basic can write it as [Try].")]
    bool Try(RandomSource random, double limit);
}
