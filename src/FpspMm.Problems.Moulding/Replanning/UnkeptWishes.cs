using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Names each pin, frozen lot and limit on changes that a plan does not keep.</summary>
internal static class UnkeptWishes
{
    private const int MostNamed = 10;

    public static IEnumerable<string> OfHolds(Holds holds, Schedule plan)
    {
        var shop = plan.Instance.Shop;
        (Hold Hold, int Place)[] held = [.. holds.PlacesIn(plan)];
        foreach (var hold in holds.All.Except<Hold>(held.Select(each => each.Hold), ReferenceEqualityComparer.Instance))
            yield return $"{Quote(hold.Pin.Job)} is {WordFor(hold)} to {Quote(hold.Pin.Machine)}, but its least lot and the strict maximum ages leave it no lot there.";
        foreach (var (hold, place) in held.OrderBy(each => each.Place))
        {
            var lot = Holds.LotAt(plan, place);
            var name = NameOf(plan.Operations[place]);
            if (hold.Pieces > 0 && !hold.HasSizeOf(lot))
            {
                yield return $"{name} is {WordFor(hold)} with {Count(hold.Pieces, "piece")}, which its least lot and the strict maximum ages do not allow. "
                    + $"It makes {Number(shop.Lots.PiecesOf(plan.Steps[place]))}.";
            }
            if (hold.Pin.Start is { } start && !Moments.AreAlike(shop, lot.Start, start))
            {
                var cause = lot.Start < start ? ", as only a job's first lot can wait" : "";
                yield return $"{name} is {WordFor(hold)} to {Moments.Text(shop, start)}, which cannot be kept{cause}. It starts {Moments.Text(shop, lot.Start)}.";
            }
        }
        foreach (var place in Enumerable.Range(0, plan.Steps.Length).Except(held.Select(each => each.Place)))
        {
            if (holds.Lines.Intrusion(Holds.LotAt(plan, place)) > 0 && plan.Operations[place] is var lot)
                yield return $"{NameOf(lot)} begins {Moments.Text(shop, lot.SetupStart.Likely)}, within the frozen period, as only a job's first lot can wait.";
        }
    }

    /// <param name="most">The limit.</param>
    /// <param name="changes">What the plan changes.</param>
    /// <param name="forced">What even carrying on changes.</param>
    /// <param name="pins">The pins that hold.</param>
    public static IEnumerable<string> OfLimit(int? most, IEnumerable<JobChange> changes, IEnumerable<JobChange> forced, IEnumerable<Pin> pins)
    {
        string[] moved = [.. JobChange.JobsMovedBy(changes)];
        if (!(moved.Length > most))
            yield break;
        var pinned = pins.Select(pin => pin.Job).ToHashSet();
        var byNews = JobChange.JobsMovedBy(forced).ToHashSet();
        string CauseOf(string job) =>
            !byNews.Contains(job) ? "to keep a pin or the frozen period" : pinned.Contains(job) ? "by its pin" : "as the plant no longer allows its place";
        var named = moved.OrderByDescending(byNews.Contains).Take(Math.Min(MostNamed, moved.Length - most.Value)).Select(job => $"{Quote(job)} moves {CauseOf(job)}");
        yield return $"At most {Count(most.Value, "job")} may move, but the plan moves {moved.Length}: {string.Join("; ", named)}.";
    }

    private static string WordFor(Hold hold) => hold.IsFrozen ? "frozen" : "pinned";

    private static string NameOf(Operation lot) => Quote(lot.Job) + (lot.Pieces is null ? "" : $", lot {lot.Lot},");
}
