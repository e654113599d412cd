namespace FpspMm.Optimizers;

/// <summary>
/// Annealing without a walker: each chain proposes one neighbour in every iteration, so that evaluations can happen anywhere.
/// </summary>
internal sealed class SteppingAnneal(SearchContext context, int? chains) : AnnealSearch(context, chains)
{
    private const double StepDecades = 3;
    private const double ChanceOfAnotherVariable = 0.3;

    private readonly RealSpace? _space = context.Operators is null ? context.RequireRealSpace() : null;

    protected override Candidate CreateStart() => Context.Operators?.Create(Context.Random) ?? Context.RequireRealSpace().Sample(Context.Random);

    protected override IReadOnlyList<Candidate> ProposeMoves() => Array.ConvertAll(Chains, chain => Neighbour(chain.Current));

    protected override void ObserveMoves(IReadOnlyList<Candidate> batch)
    {
        foreach (var chain in Chains)
        {
            var (current, neighbour, thermostat) = (chain.Current, batch[chain.Index], chain.ThermostatAt(Context.FractionSpent, Planner.QuenchStart));
            var aim = chain.AimAt(Context.FractionSpent);
            var rise = aim.Cost(neighbour.Costs) - aim.Cost(current.Costs);
            if (neighbour.Violation < current.Violation || (neighbour.Violation == current.Violation && rise <= thermostat.DrawAllowance(Context.Random)))
                chain.Current = neighbour;
            if (neighbour.Violation == current.Violation)
                thermostat.Note(rise);
            chain.TypicalRise = thermostat.TypicalRise;
        }
    }

    /// <summary>In a real vector, a step in one or a few variables. Its size is spread over decades, so that it both explores and refines.</summary>
    private Candidate Neighbour(Candidate candidate)
    {
        var random = Context.Random;
        if (_space is null)
            return Context.Operators!.Mutate(candidate, random);
        var position = candidate.Position.ToArray();
        var size = Math.Pow(10, -StepDecades * random.NextDouble());
        do
        {
            var i = random.Next(position.Length);
            position[i] += size * random.NextDouble(-1, 1) * (_space.Upper[i] - _space.Lower[i]);
        }
        while (random.Chance(ChanceOfAnotherVariable));
        return _space.At(position);
    }
}
