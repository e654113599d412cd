namespace FpspMm.Optimizers;

/// <summary>Steps 3 to 10 of the paper's section 3.3. Step and equation numbers are the paper's.</summary>
internal sealed class MopioSearch(Mopio options, SearchContext context) : ISearch
{
    private const double Xi = 1e-12;

    private readonly Swarm _pigeons = new(context, options.PopulationSize) { DrawsOnce = options.DrawOncePerPigeon };
    private readonly RingArchives _archives = new(context.Memory, options.PopulationSize, options.PersonalArchiveSize, options.NeighbourhoodArchiveSize);

    // Step 10 takes the result from the personal archives; this holds also what their caps pushed out.
    private readonly List<Candidate> _found = context.Memory.Candidates("found");
    private readonly double[] _frontSize = context.Memory.Numbers("front size", 1);
    private readonly double[] _np = context.Memory.Numbers("Np", 1);

    public IEnumerable<Candidate> Best => _found;

    // Steps 7 and 10: each operator has half of the budget.
    private bool IsCompassPhase => context.FractionSpent < 0.5;

    public IReadOnlyList<Candidate> Propose() => context.Iteration == 0 ? Scatter() : IsCompassPhase ? MapAndCompass() : Landmark();

    public void Observe(IReadOnlyList<Candidate> batch)
    {
        batch = Population.Fitted(batch, options.PopulationSize);
        _pigeons.Members.Become(batch);
        // Steps 5 and 9: the new position joins PBA{i}, and those that it dominates leave.
        for (var i = 0; i < batch.Count; i++)
            _archives.AddPersonal(i, batch[i], dropsDominated: true);
        Remember(batch);
        for (var i = 0; i < batch.Count; i++)
        {
            if (context.Iteration == 0)
                _archives.Neighbourhood[i].Add(batch[i]); // Step 3: NBA{i} = PBA{i}.
            else if (IsCompassPhase)
                _archives.UpdateNeighbourhood(i, dropsDominated: true); // Step 6.
        }
    }

    /// <summary>Sifting only when the list has doubled keeps the cost per pigeon low however large the front grows.</summary>
    private void Remember(IReadOnlyList<Candidate> batch)
    {
        _found.AddRange(batch);
        if (_found.Count < 2 * _frontSize[0])
            return;
        _found.Become(Ranking.NonDominated(_found));
        _frontSize[0] = _found.Count;
    }

    /// <summary>Step 3: random positions and velocities.</summary>
    private List<Candidate> Scatter()
    {
        _pigeons.RandomizeVelocities();
        return Population.First(context, options.PopulationSize, _pigeons.Space.Sample);
    }

    /// <summary>Step 4: each pigeon flies towards the best of its neighbourhood.</summary>
    private Candidate[] MapAndCompass()
    {
        var inertia = Math.Exp(-options.CompassFactor * context.Iteration);
        var moved = new Candidate[options.PopulationSize];
        for (var i = 0; i < moved.Length; i++)
        {
            // Equation 16: V = V e^(-Rt) + rand (X_nbest - X).
            _pigeons.Pull(i, inertia, strength: 1, target: _archives.Neighbourhood[i][0].Position);
            // Equation 12: X = X + V.
            moved[i] = _pigeons.Space.At(_pigeons.Destination(i));
        }
        return moved;
    }

    /// <summary>Step 8: every pigeon flies towards the centre of the best Np.</summary>
    private Candidate[] Landmark()
    {
        var pooled = new List<Candidate>();
        foreach (var archive in _archives.Personal)
            pooled.AddRange(archive);
        // Equation 13: Np starts as the size of the pooled archives, and halves.
        _np[0] = _np[0] == 0 ? pooled.Count : Math.Max(1, Math.Floor(_np[0] / 2));
        var centre = Centre(Ranking.ScdSort(pooled, (int)_np[0]));

        var moved = new Candidate[options.PopulationSize];
        for (var i = 0; i < moved.Length; i++)
        {
            // Equation 15: X = X + rand (X_C - X).
            _pigeons.Pull(i, inertia: 0, strength: 1, target: centre);
            moved[i] = _pigeons.Space.At(_pigeons.Destination(i));
        }
        return moved;
    }

    /// <summary>Equation 14: the mean position, weighted by fitness = 1 / (sum of the objectives + ξ).</summary>
    private double[] Centre(Candidate[] best)
    {
        // Failed evaluations sort last, and have no objectives to be weighted by.
        best = [.. best.TakeWhile((pigeon, rank) => rank == 0 || double.IsFinite(pigeon.Violation))];
        var sums = Array.ConvertAll(best, pigeon => pigeon.Costs.ToArray().Sum());
        double least = sums.Min(), range = sums.Max() - least;

        var centre = new double[_pigeons.Space.Dimension];
        var totalFitness = 0.0;
        for (var i = 0; i < best.Length; i++)
        {
            // The weight needs positive sums. Failing that they are shifted, so that the least equals their range.
            var fitness = 1 / ((least > 0 ? sums[i] : sums[i] - least + range) + Xi);
            totalFitness += fitness;
            for (var variable = 0; variable < centre.Length; variable++)
                centre[variable] += fitness * best[i].Position[variable];
        }
        var divisor = options.CentreAsPrinted ? best.Length * totalFitness : totalFitness;
        return Array.ConvertAll(centre, sum => sum / divisor);
    }
}
