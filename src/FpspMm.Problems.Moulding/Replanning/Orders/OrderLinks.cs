using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Puts the plan's ids into a newer description's jobs. A cell that names a row by its count goes stale when the rows move.</summary>
internal sealed class OrderLinks(OrderIdentities ids, IReadOnlyList<Job> known, List<string> warnings, Faults faults)
{
    private readonly Dictionary<string, Job> _jobOf = known.SelectMany(job => job.Orders, (job, order) => (order.Id, job)).ToDictionary();

    public Job Rename(Job job)
    {
        var renamed = job with { Id = ids[job.Id], Also = [.. job.Also.Select(order => order with { Id = ids[order.Id] })] };
        Job[] before = [.. renamed.Orders.Select(order => _jobOf.GetValueOrDefault(order.Id)).OfType<Job>()];
        CheckFamily(job, before);
        string[] followed = [.. before.SelectMany(each => each.Follows).Distinct()];
        string[] left = [.. followed.Except(job.Follows.Select(id => ids[id]))];
        if (left.Length > 0 && job.Follows.ToHashSet().SetEquals(followed))
        {
            warnings.Add($"job {Quote(renamed.Id)}: it still follows the plan's {Quote(left[0])}, though that id has passed to another row of the plant.");
            return renamed;
        }
        return renamed with { Follows = [.. job.Follows.Select(id => Followed(renamed.Id, id, followed, left)).Distinct()] };
    }

    /// <param name="job">The follower, by its id in the plan.</param>
    /// <param name="named">What the plant names.</param>
    /// <param name="followed">What the job followed before.</param>
    /// <param name="left">Those of them that the plant would no longer have it follow.</param>
    private string Followed(string job, string named, string[] followed, string[] left)
    {
        var id = ids[named];
        if (id == named || followed.Contains(id))
            return id;
        if (Array.Find(left, other => ids.GroupOf(other) == ids.GroupOf(id)) is { } earlier)
            Refuse(job, $"followed {Quote(earlier)}", named);
        else
            warnings.Add($"job {Quote(job)}: it follows the plant's row {Quote(named)}, which is {Quote(id)} in the plan. Check that this one is meant.");
        return id;
    }

    private void CheckFamily(Job job, Job[] before)
    {
        string[] members = [.. job.Orders.Select(order => order.Id)];
        string[] left = [.. OrderNumbers.IdsIn(before).Except(members.Select(id => ids[id]))];
        var joined = before.Where(each => each.Also.Count > 0).Take(1);
        foreach (var named in members.Where(id => ids[id] != id && !OrderNumbers.IdsIn(joined).Contains(ids[id])))
        {
            if (members.Length > 1 && Array.Find(left, other => ids.GroupOf(other) == ids.GroupOf(named)) is { } earlier)
                Refuse(ids[members.First(id => id != named)], $"was made with {Quote(earlier)}", named);
        }
    }

    private void Refuse(string job, string was, string named) => faults.Add($"the plant's order {Quote(job)}",
        $"it {was}, but now has the row {Quote(named)}, which is the plan's {Quote(ids[named])}. Name the row that is meant, by its present count. "
        + $"Or is it meant? {OrderIdentities.Settle(named)}");
}
