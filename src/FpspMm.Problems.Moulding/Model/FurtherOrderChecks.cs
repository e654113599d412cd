using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Checks the orders that jobs make besides their own.</summary>
internal static class FurtherOrderChecks
{
    private const string Kind = "further order";

    public static void Run(List<(Job Job, string Place)> jobs, ValueChecks values, Faults faults)
    {
        var count = jobs.Sum(each => (long)each.Job.Also.Count);
        if (count > Limits.AllFurtherOrders)
            faults.Add("jobs", $"they have {count} further orders in all, above the limit of {Limits.AllFurtherOrders}. Split the instance.");
        if (count is 0 or > Limits.AllFurtherOrders)
            return;

        var owners = new Dictionary<string, string>();
        foreach (var (job, place) in jobs.Where(each => each.Job.Id is not null))
            owners.TryAdd(job.Id, place);
        foreach (var (job, place) in jobs)
        {
            if (job.Also.Count > Limits.FurtherOrders)
                faults.Add(place, Limits.TooMany(Kind, job.Also.Count, Limits.FurtherOrders));
            for (var i = 0; i < job.Also.Count; i++)
            {
                var order = job.Also[i];
                var orderPlace = $"{place}, {InstanceChecks.Place(Kind, order?.Id, i)}";
                if (string.IsNullOrWhiteSpace(order?.Id))
                    faults.Add(orderPlace, "it has no id. Give it one.");
                else if (!owners.TryAdd(order.Id, $"a {Kind} of {place}"))
                    faults.Add(orderPlace, $"the id is also that of {owners[order.Id]}. Give each job and {Kind} its own.");
                else
                    CheckValues(order, orderPlace, values, faults);
            }
        }
    }

    /// <summary>For a plant with no other fault: a job's shots must make all of its further orders, whichever mould it takes.</summary>
    public static void CheckShots(IEnumerable<Job> jobs, Dictionary<string, Mould> moulds, Faults faults)
    {
        foreach (var job in jobs.Where(job => job.Also.Count > 0))
        {
            var shortfalls =
                from mould in job.AllMoulds.Select(id => moulds[id]).DefaultIfEmpty(Mould.None)
                from order in job.Also
                let needed = Yield.Of(order, job, mould).ShotsFor(order.Batch)
                let made = job.ShotsFor(job.Batch, mould)
                where needed > made
                orderby needed descending
                select $"its {Kind} {Quote(order.Id)} needs {Number(needed)} shots{(job.HasMould ? $" of {Quote(mould.Id)}" : "")}, but the job "
                    + $"makes only {Number(made)}. Let {Quote(order.Id)} lead, with {Quote(job.Id)} as its {Kind}; or check the cavities.";
            if (shortfalls.FirstOrDefault() is { } largest)
                faults.Add($"job {Quote(job.Id)}", largest);
        }
    }

    private static void CheckValues(FurtherOrder order, string place, ValueChecks values, Faults faults)
    {
        if (order.Id.Length > Limits.IdLength)
            faults.Add(place, $"the id has {order.Id.Length} characters. Shorten it to {Limits.IdLength}.");
        if (order.Batch is < 1 or > (long)Limits.Time)
            faults.Add(place, $"batch is {Number(order.Batch)}. Give a whole number from 1 to {Number(Limits.Time)}.");
        if (order.Cavities < 1)
            faults.Add(place, $"cavities is {Number(order.Cavities.Value)}. Give 1 or more, or leave it out for the mould's.");
        values.CheckNumber(place, "weight", order.Weight);
        values.CheckNumber(place, "due", Math.Abs(order.Due ?? 0));
        values.CheckNumber(place, "deadline", Math.Abs(order.Deadline ?? 0));
    }
}
