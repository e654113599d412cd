using FpspMm;

namespace CustomOptimizer;

/// <summary>Multi-objective differential evolution. Budgets, threads, constraints, checkpoints and ask-and-tell come from the core.</summary>
public sealed record DifferentialEvolution(int PopulationSize = 100, double Step = 0.5, double CrossoverRate = 0.2) : IOptimizer
{
    public ISearch Start(SearchContext context) => new Search(this, context, context.RequireRealSpace());

    private sealed class Search(DifferentialEvolution options, SearchContext context, RealSpace space) : ISearch
    {
        // Kept in the context's memory, so that checkpoints save it.
        private readonly List<Candidate> _population = context.Memory.Candidates("population");

        public IEnumerable<Candidate> Best => _population;

        public IReadOnlyList<Candidate> Propose() => context.Iteration > 0
            ? _population.ConvertAll(Vary)
            : [.. Enumerable.Range(0, options.PopulationSize).Select(i => context.WarmStarts.ElementAtOrDefault(i) ?? space.Sample(context.Random))];

        public void Observe(IReadOnlyList<Candidate> batch)
        {
            // A child that its parent dominates is dropped, and so is a parent that its child dominates.
            Candidate[] pool = context.Iteration == 0 ? [.. batch] : [.. _population.Zip(batch).SelectMany(Survivors)];
            _population.Clear();
            foreach (var front in Ranking.Fronts(pool))
            {
                var leastCrowded = Ranking.Descending(Ranking.CrowdingDistances(front));
                _population.AddRange(leastCrowded.Take(options.PopulationSize - _population.Count).Select(i => front[i]));
            }
        }

        private static Candidate[] Survivors((Candidate Parent, Candidate Child) pair) =>
            pair.Parent.Dominates(pair.Child) ? [pair.Parent] : pair.Child.Dominates(pair.Parent) ? [pair.Child] : [pair.Parent, pair.Child];

        private Candidate Vary(Candidate parent)
        {
            var random = context.Random;
            Candidate Any() => _population[random.Next(_population.Count)];
            var (origin, from, to, always) = (Any(), Any(), Any(), random.Next(space.Dimension));
            var position = parent.Position.ToArray();
            for (var i = 0; i < position.Length; i++)
            {
                if (i == always || random.Chance(options.CrossoverRate))
                    position[i] = origin.Position[i] + options.Step * (to.Position[i] - from.Position[i]);
            }
            return space.At(position);
        }
    }
}
