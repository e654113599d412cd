using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Checks that steps make each batch exactly, in lots of allowed sizes, and pass no strict maximum age.</summary>
internal static class LotCheck
{
    public static bool Passes(Shop shop, ReadOnlySpan<Step> steps)
    {
        var faults = new Faults("");
        Run(shop, steps, faults);
        return faults.Count == 0;
    }

    public static void Run(Shop shop, ReadOnlySpan<Step> steps, Faults faults)
    {
        var faultsBefore = faults.Count;
        CheckSums(shop, steps, faults);
        if (faults.Count == faultsBefore && (shop.Lots.AreUsed || steps.Length > shop.JobCount))
            CheckSizes(shop, steps, faults);
    }

    private static string Place(Shop shop, int job) => $"job {Quote(shop.Plant.Jobs[job].Id)}";

    private static void CheckSums(Shop shop, ReadOnlySpan<Step> steps, Faults faults)
    {
        var made = new double[shop.JobCount];
        var wholes = new int[shop.JobCount];
        foreach (var step in steps)
        {
            made[step.Job] += shop.Lots.PiecesOf(step);
            wholes[step.Job] += step.Pieces == 0 ? 1 : 0;
        }
        for (var job = 0; job < made.Length; job++)
        {
            var batch = shop.Lots.Batches[job];
            if (made[job] == 0)
                faults.Add(Place(shop, job), "it is not scheduled. Add it.");
            else if (wholes[job] > 1)
                faults.Add(Place(shop, job), $"it is scheduled twice. Keep one{(shop.Lots.MayHaveSeveral[job] ? ", or give each lot its pieces" : "")}.");
            else if (made[job] != batch)
                faults.Add(Place(shop, job), $"its lots make {Number(made[job])} pieces, but its batch is {Number(batch)}. Make them add up.");
        }
    }

    private static void CheckSizes(Shop shop, ReadOnlySpan<Step> steps, Faults faults)
    {
        var ages = new Ages(shop);
        var followsLimit = new bool[shop.JobCount];
        var lotCounts = new int[shop.JobCount];
        for (var place = 0; place < steps.Length; place++)
        {
            var step = steps[place];
            var room = ages.Before(step);
            var pieces = shop.Lots.PiecesOf(step);
            var yield = shop.ToolingOf(step).Yield;
            var lot = ++lotCounts[step.Job];
            var isAtLimit = room.IsFilledBy(pieces, yield);
            if (yield.ShotsFor(pieces) > room.Shots)
                faults.Add(Place(shop, step.Job), PassesLimit(shop, lot, yield.ShotsFor(pieces), room));
            else if (pieces < shop.Lots.Least[step.Job] && !isAtLimit && !followsLimit[step.Job] && place >= shop.Plant.Running.Count)
                faults.Add(Place(shop, step.Job), TooSmall(shop.Plant.Jobs[step.Job], lot, pieces));
            followsLimit[step.Job] = isAtLimit;
            ages.Play(step);
        }
    }

    private static string PassesLimit(Shop shop, int lot, double shots, Room room) =>
        $"lot {lot} takes {Number(shots)} shots, but {Words.Of(shop.KindOf(room.Resource))} {Quote(shop.ResourceIds[room.Resource])} has "
        + $"{Number(room.Shots)} left before its strict maximum age. Make the lot smaller, or maintain before it.";

    private static string TooSmall(Job job, int lot, long pieces) => job.MinLot is { } least
        ? $"lot {lot} has {Number(pieces)} pieces, under its minLot of {Number(least)}. Make it larger, or join it to another."
        : $"lot {lot} has {Number(pieces)} of its {Number(job.Batch)} pieces. Give the job a minLot to allow lots, or make it in one go.";
}
