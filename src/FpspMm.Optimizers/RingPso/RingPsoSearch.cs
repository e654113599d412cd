namespace FpspMm.Optimizers;

internal sealed class RingPsoSearch(RingPso options, SearchContext context) : ISearch
{
    private readonly Swarm _particles = new(context, options.PopulationSize);
    private readonly RingArchives _archives = new(context.Memory, options.PopulationSize, options.PersonalArchiveSize, options.NeighbourhoodArchiveSize);

    public IEnumerable<Candidate> Best => Ranking.ScdSort([.. _archives.Neighbourhood.SelectMany(archive => archive).Distinct()], options.PopulationSize);

    public IReadOnlyList<Candidate> Propose()
    {
        if (context.Iteration == 0)
        {
            _particles.RandomizeVelocities();
            return Population.First(context, options.PopulationSize, _particles.Space.Sample);
        }
        var moved = new Candidate[options.PopulationSize];
        for (var i = 0; i < moved.Length; i++)
        {
            _particles.Pull(i, options.Inertia, options.Acceleration, Ranking.ScdSort(_archives.Personal[i], 1)[0].Position);
            _particles.Pull(i, inertia: 1, options.Acceleration, _archives.Neighbourhood[i][0].Position);
            moved[i] = Fly(i);
        }
        return moved;
    }

    public void Observe(IReadOnlyList<Candidate> batch)
    {
        batch = Population.Fitted(batch, options.PopulationSize);
        _particles.Members.Become(batch);
        for (var i = 0; i < batch.Count; i++)
            _archives.AddPersonal(i, batch[i], dropsDominated: false);
        for (var i = 0; i < batch.Count; i++)
            _archives.UpdateNeighbourhood(i, dropsDominated: false);
    }

    /// <summary>Speed is held to half the box, and a coordinate that leaves the box is drawn again in the nearest quarter.</summary>
    private Candidate Fly(int particle)
    {
        ReadOnlySpan<double> lower = _particles.Space.Lower, upper = _particles.Space.Upper;
        var velocity = _particles.Velocity(particle);
        for (var i = 0; i < velocity.Length; i++)
            velocity[i] = Math.Clamp(velocity[i], (lower[i] - upper[i]) / 2, (upper[i] - lower[i]) / 2);
        var position = _particles.Destination(particle);
        for (var i = 0; i < position.Length; i++)
        {
            if (position[i] < lower[i])
                position[i] = lower[i] + context.Random.NextDouble() * (upper[i] - lower[i]) / 4;
            else if (position[i] > upper[i])
                position[i] = upper[i] - context.Random.NextDouble() * (upper[i] - lower[i]) / 4;
        }
        return _particles.Space.At(position);
    }
}
