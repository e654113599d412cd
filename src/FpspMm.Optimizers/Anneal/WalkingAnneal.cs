using System.Runtime.CompilerServices;

namespace FpspMm.Optimizers;

/// <summary>Annealing with the problem's walkers: each chain takes a walk of many moves in every iteration.</summary>
internal sealed class WalkingAnneal : AnnealSearch, IWalkingSearch
{
    private const int NotesOfAChain = 128;

    private readonly double[][] _notes;
    private readonly (Candidate End, double TypicalRise, ParetoArchive Found, double[] Notes)?[] _outcomes;

    public WalkingAnneal(SearchContext context, int? chains)
        : base(context, chains)
    {
        _notes = Array.ConvertAll(Chains, chain => context.Memory.Numbers($"walker's notes {chain.Index}", NotesOfAChain));
        _outcomes = new (Candidate, double, ParetoArchive, double[])?[Chains.Length];
    }

    public int WalkCount => WorkingChains;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(int index, Walk walk)
    {
        var chain = Chains[index];
        var thermostat = chain.ThermostatAt(Context.FractionSpent, Planner.QuenchStart);

        // A copy, since a walk that is cut short is taken again on resuming.
        double[] notes = [.. _notes[index]];
        var aim = chain.AimAt(Context.FractionSpent, thermostat.Temperature, notes);
        var found = new ParetoArchive();

        // What is found is kept even if the walker throws.
        _outcomes[index] = (chain.Current, chain.TypicalRise, found, notes);
        var isRough = chain.IsRough;
        if (isRough)
            walk.StartRoughly(chain.Current, aim);
        else
            walk.Start(chain.Current, aim);
        var (cost, violation) = (aim.Cost(walk.Costs) + walk.Guide, walk.Violation);
        var nextProbe = 0;
        var ration = default(SnapshotRation);
        var repairs = default(RepairRation);
        for (var move = 0; walk.CanMove; move++)
        {
            var limit = cost + thermostat.DrawAllowance(walk.Random);
            var isProbe = move == nextProbe;
            nextProbe += isProbe ? Planner.ProbeInterval : 0;
            var isRepair = violation > 0 && repairs.IsDue(move);
            if (!walk.Move(isProbe || isRepair ? double.PositiveInfinity : limit))
                continue;
            if (!isRough && ration.Allows(move) && Front.WouldAdd(walk.Costs, walk.Violation) && found.WouldAdd(walk.Costs, walk.Violation))
            {
                found.Add(walk.Snapshot());
                ration.Note(move);
            }
            var newCost = aim.Cost(walk.Costs) + walk.Guide;
            if (isProbe)
                thermostat.Note(newCost - cost);
            if (walk.Violation < violation || (walk.Violation == violation && newCost <= limit))
            {
                if (walk.Violation < violation)
                    repairs = default;
                (cost, violation) = (newCost, walk.Violation);
                walk.Accept();
            }
            else
            {
                walk.Reject();
            }
        }
        _outcomes[index] = (walk.Snapshot(), thermostat.TypicalRise, found, notes);
    }

    public void EndWalks()
    {
        foreach (var chain in Chains)
        {
            if (_outcomes[chain.Index] is not var (end, typicalRise, found, notes))
                continue;
            (chain.Current, chain.TypicalRise, _outcomes[chain.Index]) = (end, typicalRise, null);
            notes.CopyTo(_notes[chain.Index], 0);
            foreach (var candidate in found.Append(end))
                Front.Add(candidate);
        }
    }

    protected override Candidate CreateStart() => Context.CreateWalkStart();

    protected override IReadOnlyList<Candidate> ProposeMoves() => [.. Chains.Where(chain => chain.AwaitsStart).Select(_ => CreateStart())];

    protected override void ObserveMoves(IReadOnlyList<Candidate> batch)
    {
        foreach (var (chain, start) in Array.FindAll(Chains, chain => chain.AwaitsStart).Zip(batch))
        {
            chain.Current = double.IsFinite(start.Violation) ? start : chain.Current;
            chain.AwaitsStart = false;
        }
    }
}
