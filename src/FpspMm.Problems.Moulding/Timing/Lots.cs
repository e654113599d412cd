using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>How far a job has come: the pieces that are left, and whether its latest lot ended at a strict maximum age.</summary>
internal readonly record struct Remainder(long Pieces, bool FollowsLimit);

/// <summary>The shots that a machine and a mould have left under their strict maximum ages.</summary>
/// <param name="Shots">Infinite if neither is strict.</param>
/// <param name="Resource">The one that has fewer left.</param>
/// <param name="IsWhole">Whether that one has no age, so that maintenance would give no more.</param>
internal readonly record struct Room(double Shots, int Resource, bool IsWhole)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Room For(Shop shop, int machine, Tooling tooling, double machineAge, double mouldAge)
    {
        var unitTime = tooling.UnitTimeOn(machine).Worst;
        var onMachine = shop.WearOf[machine].ShotsLeft(machineAge, unitTime);
        var onMould = shop.WearOf[tooling.Mould].ShotsLeft(mouldAge, unitTime);
        return onMachine < onMould ? new Room(onMachine, machine, machineAge == 0) : new Room(onMould, tooling.Mould, mouldAge == 0);
    }

    /// <summary>
    /// Whether a lot that fits ends where one more shot would not. With scrap, a piece can take several shots, and no whole number of
    /// pieces need end there; then the most that a resource without age can make counts too, or the job could not be cut at all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFilledBy(long pieces, Yield yield) => yield.ShotsFor(pieces) + 1 > Shots || (IsWhole && yield.ShotsFor(pieces + 1) > Shots);
}

/// <summary>The sizes that a job's lots may have.</summary>
internal sealed class Lots
{
    public Lots(Plant plant, Shop shop)
    {
        Batches = [.. plant.Jobs.Select(job => job.Batch)];
        var running = plant.Running.ToLookup(lot => lot.Job);
        var waiting = plant.Jobs.Select(job => running[job.Id].Aggregate(job.Batch, (left, lot) => Math.Max(0, left - Math.Max(0, lot.Pieces ?? left))));
        Least = [.. plant.Jobs.Zip(waiting, (job, left) => Math.Min(left > 0 ? left : job.Batch, job.MinLot ?? job.Batch))];
        bool IsPartlyRunning(Job job) => running[job.Id].Any(lot => lot.Pieces < job.Batch);
        HasStrictAges = Array.Exists(shop.WearOf, wear => wear.IsStrict);
        bool MayBeCut(int job) => HasStrictAges && (Array.Exists(shop.MachinesOf[job], machine => shop.WearOf[machine].IsStrict)
            || Array.Exists(shop.ToolingsOf[job], tooling => shop.WearOf[tooling.Mould].IsStrict));
        MayHaveSeveral = [.. plant.Jobs.Select((job, index) => 2 * Least[index] <= job.Batch || MayBeCut(index) || IsPartlyRunning(job))];
        AreUsed = MayHaveSeveral.Contains(true);
    }

    public long[] Batches { get; }

    /// <summary>For each job, the smallest lot that needs no strict age to excuse it: its minLot, or all that is not running. A running lot has any size.</summary>
    public long[] Least { get; }

    /// <summary>For each job, whether any schedule could make it in more than one lot.</summary>
    public bool[] MayHaveSeveral { get; }

    public bool HasStrictAges { get; }

    public bool AreUsed { get; }

    public long PiecesOf(Step step) => step.Pieces > 0 ? step.Pieces : Batches[step.Job];

    /// <summary>A step that makes so many pieces.</summary>
    public Step Sized(Step step, long pieces) => step with { Pieces = pieces == Batches[step.Job] ? 0 : pieces };

    /// <summary>The allowed size that is nearest to a wish, if there is room for it. It leaves no rest that is too small.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Nearest(int job, long wish, Remainder left)
    {
        var pieces = Math.Max(wish, left.FollowsLimit ? 1 : Least[job]);
        return left.Pieces - pieces < Least[job] ? left.Pieces : pieces;
    }

    /// <summary>The lot that is wanted if there is room for it, else the largest that is allowed; 0 if maintenance must come first.</summary>
    public long Fit(int job, long wanted, Remainder left, Room room, Yield yield)
    {
        if (yield.ShotsFor(wanted) <= room.Shots)
            return wanted;
        var pieces = yield.PiecesFrom(room.Shots);
        if (pieces == 0 || room.IsFilledBy(pieces, yield))
            return pieces;
        pieces = Math.Min(pieces, left.Pieces - Least[job]);
        return pieces >= (left.FollowsLimit ? 1 : Least[job]) ? pieces : 0;
    }
}
