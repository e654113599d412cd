namespace FpspMm.Optimizers;

internal sealed class MopsoSearch(Mopso options, SearchContext context) : ISearch
{
    private readonly Swarm _particles = new(context, options.PopulationSize);
    private readonly List<Candidate> _personalBest = context.Memory.Candidates("personal best");
    private readonly GridRepository _repository = new(context, options.RepositorySize, options.GridDivisions);

    public IEnumerable<Candidate> Best => _repository.Members;

    public IReadOnlyList<Candidate> Propose()
    {
        if (context.Iteration == 0)
            return Population.First(context, options.PopulationSize, _particles.Space.Sample);

        var mutation = options.MutationRate == 0 ? 0 : Math.Pow(1 - context.FractionSpent, 5 / options.MutationRate);
        var leaders = _repository.DrawLeaders(options.PopulationSize) ?? LeadersAmongDiscarded();
        var moved = new Candidate[options.PopulationSize];
        for (var i = 0; i < moved.Length; i++)
        {
            _particles.Pull(i, options.Inertia, strength: 1, _personalBest[i].Position);
            _particles.Pull(i, inertia: 1, strength: 1, (leaders?[i] ?? _particles.Space.Sample(context.Random)).Position);
            var position = _particles.Destination(i);
            Bounce(position, _particles.Velocity(i));
            if (context.Random.Chance(mutation))
                Mutate(position, mutation);
            moved[i] = _particles.Space.At(position);
        }
        return moved;
    }

    public void Observe(IReadOnlyList<Candidate> batch)
    {
        batch = Population.Fitted(batch, options.PopulationSize);
        _particles.Members.Become(batch);
        _repository.AddAll(batch);
        if (context.Iteration == 0)
        {
            _personalBest.Become(batch);
            return;
        }
        for (var i = 0; i < batch.Count; i++)
        {
            if (batch[i].Dominates(_personalBest[i]) || (!_personalBest[i].Dominates(batch[i]) && context.Random.Chance(0.5)))
                _personalBest[i] = batch[i];
        }
    }

    /// <summary>While every evaluation is discarded, the one that stated the least violation leads. If none is better than another, none does.</summary>
    private Candidate[]? LeadersAmongDiscarded() =>
        Population.AreEqualFailures(_personalBest) ? null : [.. Enumerable.Repeat(Ranking.Fronts(_personalBest)[0][0], options.PopulationSize)];

    private void Bounce(Span<double> position, Span<double> velocity)
    {
        ReadOnlySpan<double> lower = _particles.Space.Lower, upper = _particles.Space.Upper;
        for (var i = 0; i < position.Length; i++)
        {
            if (position[i] < lower[i] || position[i] > upper[i])
                (position[i], velocity[i]) = (Math.Clamp(position[i], lower[i], upper[i]), -velocity[i]);
        }
    }

    private void Mutate(Span<double> position, double share)
    {
        var i = context.Random.Next(position.Length);
        double lower = _particles.Space.Lower[i], upper = _particles.Space.Upper[i], reach = share * (upper - lower);
        position[i] = context.Random.NextDouble(Math.Max(lower, position[i] - reach), Math.Min(upper, position[i] + reach));
    }
}
