using System.Runtime.CompilerServices;

namespace FpspMm.Optimizers;

/// <summary>Annealing with the problem's walkers: each chain takes a walk of many moves in every iteration.</summary>
internal sealed class WalkingAnneal(SearchContext context, int chainCount) : AnnealSearch(context, chainCount), IWalkingSearch
{
    // One move in so many is scored whatever its cost, so that the thermostat also sees the large rises.
    private const int ProbeInterval = 32;

    private readonly (Candidate End, double TypicalRise, ParetoArchive Found)?[] _outcomes = new (Candidate, double, ParetoArchive)?[chainCount];

    public int WalkCount => Chains.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(int index, Walk walk)
    {
        var chain = Chains[index];
        var (aim, thermostat, found) = (chain.AimAt(Context.FractionSpent), chain.ThermostatAt(Context.FractionSpent), new ParetoArchive());
        // What is found is kept even if the walker throws.
        _outcomes[index] = (chain.Current, chain.TypicalRise, found);
        walk.Start(chain.Current, aim);
        var (cost, violation) = (aim.Cost(chain.Current.Costs) + walk.Guide, chain.Current.Violation);
        for (var move = 0; walk.CanMove; move++)
        {
            var limit = cost + thermostat.DrawAllowance(walk.Random);
            var isProbe = move % ProbeInterval == 0;
            if (!walk.Move(isProbe || violation > 0 ? double.PositiveInfinity : limit))
                continue;
            if (Front.WouldAdd(walk.Costs, walk.Violation) && found.WouldAdd(walk.Costs, walk.Violation))
                found.Add(walk.Snapshot());
            var newCost = aim.Cost(walk.Costs) + walk.Guide;
            if (isProbe)
                thermostat.Note(newCost - cost);
            if (walk.Violation < violation || (walk.Violation == violation && newCost <= limit))
            {
                (cost, violation) = (newCost, walk.Violation);
                walk.Accept();
            }
            else
            {
                walk.Reject();
            }
        }
        _outcomes[index] = (walk.Snapshot(), thermostat.TypicalRise, found);
    }

    public void EndWalks()
    {
        foreach (var chain in Chains)
        {
            if (_outcomes[chain.Index] is not var (end, typicalRise, found))
                continue;
            (chain.Current, chain.TypicalRise, _outcomes[chain.Index]) = (end, typicalRise, null);
            foreach (var candidate in found)
                Front.Add(candidate);
        }
    }

    protected override Candidate CreateStart() => Context.CreateWalkStart();
}
