using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Draws a random move and writes it to the draft.</summary>
internal sealed class Moves(Shop shop, Layout layout, Draft draft, Retimer times, Guide guide, CriticalChain chain)
{
    private const double ChanceOfCriticalJob = 0.35;
    private const double ChanceOfCriticalJobWhenPadding = 0.55;
    private const double ChanceOfRegrouping = 0.9;
    private const double ChanceOfRegroupingWhenPadding = 0.35;
    private const double ChanceOfFlipInShift = 0.15;

    // A move is drawn from this bag, so the counts are its weights.
    private readonly Kind[] _bag =
    [
        .. Times(3, Kind.FlipMachine), .. Times(6, Kind.FlipMould), .. Times(8, Kind.Shift), .. Times(15, Kind.Insert),
        .. Times(18, Kind.Swap), .. Times(20, Kind.SwapNear), .. Times(15, Kind.SwapWithinMould), .. Times(6, Kind.MoveRun),
        .. Times(4, Kind.SwapTails), .. Times(12, Kind.SwapStretches), .. Times(1, Kind.RegroupMould), .. Times(12, Kind.ReorderMould),
        .. Times(shop.Rules.HasSetups ? 25 : 0, Kind.JoinMould), .. Times(shop.Rules.HasSetups ? 40 : 0, Kind.MoveCampaign),
        .. Times(shop.Rules.HasDueDates ? 10 : 0, Kind.AdvanceByDueDate), .. Times(shop.HasSpareMoulds ? 8 : 0, Kind.ChangeMould),
        .. Times(shop.AgedResources.Length > 0 ? 4 : 0, Kind.FlipFirst),
    ];

    private readonly Exchange _exchange = new(shop, layout, draft, times, guide);
    private readonly Picker _pick = new(shop, layout);
    private readonly MouldMoves _moulds = new(shop, layout, draft);

    private enum Kind : byte
    {
        FlipMachine, FlipMould, Shift, Insert, Swap, SwapNear, SwapWithinMould, MoveRun, SwapTails, SwapStretches, RegroupMould, ReorderMould,
        JoinMould, MoveCampaign, AdvanceByDueDate, ChangeMould, FlipFirst,
    }

    /// <summary>False if the move that was drawn is impossible, changes nothing, or is forecast to cost more than the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var place = random.Chance(guide.WantsPadding ? ChanceOfCriticalJobWhenPadding : ChanceOfCriticalJob) ? chain.Any(random) : random.Next(shop.JobCount);
        var step = layout.Steps[place];
        // Regrouping minimises maintenance, so it undoes padding.
        var regroups = random.Chance(guide.WantsPadding ? ChanceOfRegroupingWhenPadding : ChanceOfRegrouping);
        switch (_bag[random.Next(_bag.Length)])
        {
            case Kind.FlipMachine:
                return Flip(step.Machine, layout.RankOnMachine[place], random);
            case Kind.FlipMould:
                return Flip(step.Mould, layout.RankOnMould[place], random);
            case Kind.Shift:
                return Shift(place, random);
            case Kind.Insert:
                return Exchange(_pick.At(place, 1), _pick.GapOn(_pick.AnyMachine(step.Job, random), place, random));
            case Kind.Swap:
                return Exchange(_pick.At(place, 1), _pick.At(random.Next(shop.JobCount), 1));
            case Kind.SwapNear:
                return Exchange(_pick.At(place, 1), _pick.At(_pick.Near(place, random), 1));
            case Kind.SwapWithinMould:
                var other = _pick.AnyOn(step.Mould, random);
                return regroups && random.Chance(0.5) ? Exchange(_pick.At(place, 1), _pick.At(other, 1)) : _moulds.Swap(place, other);
            case Kind.MoveRun:
                var run = _pick.RunAround(random.Chance(0.5) ? _pick.Near(place, random) : _pick.AnyOn(step.Machine, random));
                return Exchange(_pick.RunAround(place), random.Chance(0.3) ? run with { Count = 0 } : run);
            case Kind.SwapTails:
                return Exchange(_pick.At(place, shop.JobCount), _pick.At(_pick.Near(place, random), shop.JobCount));
            case Kind.SwapStretches:
                return Exchange(_pick.At(place, 2 + random.Next(2)), _pick.At(random.Chance(0.5) ? _pick.Near(place, random) : random.Next(shop.JobCount), random.Next(3)));
            case Kind.JoinMould:
                var host = _pick.At(_pick.AnyOn(step.Mould, random), 0);
                return Exchange(random.Chance(0.5) ? _pick.At(place, 1) : _pick.CampaignAround(place), host with { First = host.First + random.Next(2) });
            case Kind.MoveCampaign:
                var campaign = _pick.CampaignAround(random.Chance(0.6) ? _pick.Near(place, random) : random.Next(shop.JobCount));
                return Exchange(_pick.CampaignAround(place), random.Next(4) switch { 0 => campaign with { Count = 0 }, 1 => new(campaign.Machine, campaign.End, 0), _ => campaign });
            case Kind.AdvanceByDueDate:
                return Exchange(_pick.At(place, 1), _pick.GapByDueDate(random.Chance(0.5) ? step.Machine : _pick.AnyMachine(step.Job, random), step.Job));
            case Kind.ChangeMould:
                return _moulds.ChangeMould(place, random);
            case Kind.FlipFirst:
                return FlipFirst(shop.AgedResources[random.Next(shop.AgedResources.Length)]);
            case Kind.RegroupMould:
                return _moulds.Regroup(step.Mould);
            default:
                return _moulds.Reorder(place, random);
        }

        bool Exchange(Stretch a, Stretch b) => _exchange.Try(a, b, regroups, limit, random);
    }

    private static IEnumerable<Kind> Times(int count, Kind kind) => Enumerable.Repeat(kind, count);

    /// <summary>Adds or drops a maintenance, and often does the same beside it, which moves one.</summary>
    private bool Flip(int resource, int rank, RandomSource random)
    {
        var places = layout.PlacesOf(resource);
        if (!shop.WearOf[resource].Exists || rank == places.Length - 1)
            return false;
        Toggle(places[rank]);
        if (random.Chance(0.4) && rank + 2 * random.Next(2) - 1 is var beside and >= 0)
            Toggle(places[beside]);
        return true;

        void Toggle(int place) => draft.Edit(place).FlagsOf(resource) ^= Step.After;
    }

    private bool FlipFirst(int resource)
    {
        if (layout.PlacesOf(resource) is [var first, ..])
            draft.Edit(first).FlagsOf(resource) ^= Step.First;
        return draft.IsChanged;
    }

    /// <summary>Moves a job in the dispatch order, perhaps to another machine. With the flips, this alone reaches every schedule.</summary>
    private bool Shift(int place, RandomSource random)
    {
        var step = layout.Steps[place];
        if (random.Chance(0.4))
            shop.TryMove(ref step, _pick.AnyMachine(step.Job, random));
        if (random.Chance(ChanceOfFlipInShift))
            step.MaintainMould ^= Step.After;
        if (random.Chance(ChanceOfFlipInShift))
            step.MaintainMachine ^= Step.After;
        draft.Shift(place, random.Chance(0.7) ? _pick.Near(place, random) : random.Next(shop.JobCount), step);
        return true;
    }
}
