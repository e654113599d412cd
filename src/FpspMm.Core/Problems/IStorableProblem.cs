namespace FpspMm;

/// <summary>
/// A problem whose solutions can be turned into bytes and back, for checkpoints and for sending them elsewhere. A problem that is
/// searched only as a real vector does not need it.
/// </summary>
/// <typeparam name="TSolution">A solution.</typeparam>
public interface IStorableProblem<TSolution> : IProblem<TSolution>
{
    /// <summary>Writes all that makes up the solution.</summary>
    void Write(TSolution solution, BinaryWriter writer);

    /// <summary>Reads what <see cref="Write"/> wrote.</summary>
    /// <exception cref="InvalidDataException">The bytes are no solution of this problem.</exception>
    TSolution Read(BinaryReader reader);
}
