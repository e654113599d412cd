using System.Runtime.InteropServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// Turns any steps that name every job into allowed lots. Each step is taken as a wish; a job's last one makes all that is left, in
/// as many lots as strict ages demand.
/// </summary>
internal sealed class LotCutter
{
    private readonly Shop _shop;
    private readonly Ages _ages;
    private readonly List<Step> _lots = [];
    private readonly Remainder[] _left;
    private readonly int?[] _latestOn;

    private LotCutter(Shop shop)
    {
        _shop = shop;
        _ages = new Ages(shop);
        _left = Array.ConvertAll(shop.Lots.Batches, batch => new Remainder(batch, FollowsLimit: false));
        _latestOn = new int?[shop.ResourceCount];
    }

    /// <summary>Steps that are allowed as they stand come back unchanged, and so do the first so many in any case.</summary>
    public static Step[] Cut(Shop shop, ReadOnlySpan<Step> wishes, int fixedCount)
    {
        if (fixedCount == shop.Plant.Running.Count && LotCheck.Passes(shop, wishes))
            return [.. wishes];
        var wishesLeft = new int[shop.JobCount];
        foreach (var wish in wishes[fixedCount..])
            wishesLeft[wish.Job]++;
        var cutter = new LotCutter(shop);
        foreach (var step in wishes[..fixedCount])
            cutter.Add(step, cutter._ages.Before(step));
        foreach (var wish in wishes[fixedCount..])
        {
            if (--wishesLeft[wish.Job] == 0)
                cutter.MakeRest(wish);
            else if (cutter._left[wish.Job].Pieces > 0)
                cutter.Make(wish, shop.Lots.PiecesOf(wish), isFinal: true);
        }
        return [.. cutter._lots];
    }

    private void MakeRest(Step wish)
    {
        while (_left[wish.Job].Pieces > 0)
            Make(wish, _left[wish.Job].Pieces, isFinal: false);
    }

    /// <summary>The maintenance that a wish asks for follows its final lot only.</summary>
    private void Make(Step step, long wish, bool isFinal)
    {
        var left = _left[step.Job];
        var yield = _shop.ToolingOf(step).Yield;
        var wanted = _shop.Lots.Nearest(step.Job, wish, left);
        var room = _ages.Before(step);
        var pieces = _shop.Lots.Fit(step.Job, wanted, left, room, yield);
        while (pieces == 0)
        {
            MaintainBefore(ref step, room.Resource);
            room = _ages.Before(step);
            pieces = _shop.Lots.Fit(step.Job, wanted, left, room, yield);
        }
        if (!isFinal && pieces < left.Pieces)
        {
            step.MaintainMachine &= Step.First;
            step.MaintainMould &= Step.First;
        }
        Add(_shop.Lots.Sized(step, pieces), room);
    }

    private void Add(Step step, Room room)
    {
        var pieces = _shop.Lots.PiecesOf(step);
        _left[step.Job] = new Remainder(_left[step.Job].Pieces - pieces, room.IsFilledBy(pieces, _shop.ToolingOf(step).Yield));
        _ages.Play(step);
        _latestOn[step.Machine] = _latestOn[step.Mould] = _lots.Count;
        _lots.Add(step);
    }

    private void MaintainBefore(ref Step step, int resource)
    {
        if (_latestOn[resource] is { } place)
            CollectionsMarshal.AsSpan(_lots)[place].FlagsOf(resource) |= Step.After;
        else
            step.FlagsOf(resource) |= Step.First;
        _ages.Maintain(resource, isPlanned: true);
    }
}
