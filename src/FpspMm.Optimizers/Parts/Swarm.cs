using System.Numerics;

namespace FpspMm.Optimizers;

/// <summary>The positions and velocities of a swarm, and the arithmetic of flying.</summary>
internal sealed class Swarm
{
    private readonly RandomSource _random;
    private readonly double[] _velocities;
    private readonly double[] _draws;

    public Swarm(SearchContext context, int size)
    {
        Space = context.RequireRealSpace();
        Population.CheckRoom(context, size);
        _random = context.Random;
        Members = context.Memory.Candidates("swarm");
        _velocities = context.Memory.Numbers("velocities", size * Space.Dimension);
        _draws = new double[Space.Dimension];
    }

    public RealSpace Space { get; }

    public List<Candidate> Members { get; }

    /// <summary>Whether one random factor serves all of a member's variables in <see cref="Pull"/>.</summary>
    public bool DrawsOnce { get; init; }

    public Span<double> Velocity(int member) => _velocities.AsSpan(member * Space.Dimension, Space.Dimension);

    /// <summary>Draws every velocity uniformly within half the box's width, either way.</summary>
    public void RandomizeVelocities()
    {
        for (var i = 0; i < _velocities.Length; i++)
            _velocities[i] = (_random.NextDouble() - 0.5) * (Space.Upper[i % Space.Dimension] - Space.Lower[i % Space.Dimension]);
    }

    /// <summary>velocity = inertia × velocity + strength × rand × (target − position).</summary>
    public void Pull(int member, double inertia, double strength, ReadOnlySpan<double> target)
    {
        if (DrawsOnce)
            Array.Fill(_draws, _random.NextDouble());
        else
            _random.Fill(_draws);
        var velocity = Velocity(member);
        var position = Members[member].Position;
        var i = 0;
        for (; i <= velocity.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var pull = strength * new Vector<double>(_draws, i) * (new Vector<double>(target[i..]) - new Vector<double>(position[i..]));
            (inertia * new Vector<double>(velocity[i..]) + pull).CopyTo(velocity[i..]);
        }
        for (; i < velocity.Length; i++)
            velocity[i] = inertia * velocity[i] + strength * _draws[i] * (target[i] - position[i]);
    }

    /// <summary>position + velocity, perhaps outside the bounds, in a buffer that the next call to this swarm overwrites.</summary>
    public Span<double> Destination(int member)
    {
        var velocity = Velocity(member);
        var position = Members[member].Position;
        var i = 0;
        for (; i <= velocity.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(position[i..]) + new Vector<double>(velocity[i..])).CopyTo(_draws, i);
        for (; i < velocity.Length; i++)
            _draws[i] = position[i] + velocity[i];
        return _draws;
    }
}
