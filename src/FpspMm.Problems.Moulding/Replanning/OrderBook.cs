using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Brings a history's plant up to date with the orders of the news: revised, cancelled and new ones.</summary>
internal static class OrderBook
{
    /// <param name="instance">The instance of the schedule that the news is about.</param>
    /// <param name="news">The news, with its plant in the plan's terms; see <see cref="Revision"/>.</param>
    /// <param name="faults">Is thrown if it has any by the end.</param>
    public static PlantHistory Update(MouldingInstance instance, News news, Faults faults)
    {
        var history = PlantHistory.Of(instance);
        var finished = history.Plant.Jobs.Select(job => job.Id).Except(instance.Jobs.Select(job => job.Id)).ToHashSet();
        if (news.Plant is { } revised)
            history = Revise(history, revised, finished, faults);
        else if (news.Cancelled.Count + news.NewJobs.Count == 0)
            return history;

        var known = Withdrawals.IdsIn(history.Plant.Jobs.Concat(instance.Jobs)).ToHashSet();
        foreach (var id in news.Cancelled.Where(id => !known.Contains(id)))
            faults.AddUnknown($"job {Quote(id)}", "it is cancelled, but the schedule has no such job.", id, known);
        var cancelled = news.Cancelled.ToHashSet();
        var added = news.NewJobs.Select(job => job?.Id).OfType<string>().ToHashSet();
        foreach (var job in instance.Jobs.Where(job => added.Contains(job.Id) && !cancelled.Contains(job.Id)))
            faults.Add($"job {Quote(job.Id)}", "it is new, but the schedule has that id. Give it another, or cancel the old order to replace it.");

        var parts = history.Plant.ToBuilder();
        parts.Running = [];
        parts.Jobs = [.. new Withdrawals(news, finished, history.Plant.Jobs, faults).Kept, .. news.NewJobs];
        faults.ThrowIfAny();
        if (parts.Jobs.Count == 0)
            throw NothingToPlan();

        // A new order takes over the id of one that is done with.
        var replaced = Withdrawals.IdsIn(PlantHistory.Of(instance).Plant.Jobs).Where(added.Contains).ToHashSet();
        var plant = parts.Build(faults);
        return history with
        {
            Plant = plant,
            Former = Former(history, plant, cancelled.Concat(replaced).Except(history.Added)),
            Runs = [.. history.Runs.Select(run => added.Contains(run.Job) ? run with { IsOfEarlierOrder = true } : run)],
            Added = [.. history.Added.Except(cancelled).Union(added)],
            Cancelled = [.. history.Cancelled.Union(cancelled.Concat(replaced).Except(history.Added))],
            Pins = [.. history.Pins.Where(pin => !cancelled.Contains(pin.Job))],
        };
    }

    public static InvalidInputException NothingToPlan() => new("The news", "every job is finished or cancelled, so there is nothing to plan.");

    /// <exception cref="InvalidInputException">A plant cannot be a newer description of a history's.</exception>
    public static void CheckFits(MouldingInstance revised, PlantHistory history, Faults faults)
    {
        if (revised.History is not null)
            faults.Add("the plant", "it is itself the result of a replan. Give the plant as it is described.");
        else if (revised.Clock != history.Plant.Clock)
            faults.Add("the plant", $"it {Describe(revised.Clock)}, but the plan {Describe(history.Plant.Clock)}. If it is the right plant, set that back, or solve it anew.");
        faults.ThrowIfAny();
    }

    /// <summary>Its orders replace the known ones, but for those that only news has brought or taken away.</summary>
    private static PlantHistory Revise(PlantHistory history, MouldingInstance revised, HashSet<string> finished, Faults faults)
    {
        var parts = revised.ToBuilder();
        parts.Objectives = history.Plant.Objectives;

        // A newer description may bring rules, or their code, but one that it does not name still holds.
        var byName = history.Plant.Rules.Concat(revised.Rules).GroupBy(rule => rule.Name);
        parts.Rules = [.. byName.Select(same => (same.LastOrDefault(rule => rule.HasCode) ?? same.Last()).InPlaceOf(same.First()))];
        var cancelled = history.Cancelled.ToHashSet();
        Job[] listed = [.. revised.Jobs.Where(job => !cancelled.Contains(job.Id)).Select(job => Withdrawals.Without(job, cancelled))];
        var added = history.Added.Except(listed.Select(job => job.Id)).ToHashSet();
        Job[] jobs = [.. listed, .. history.Plant.Jobs.Where(job => added.Contains(job.Id))];
        var known = Withdrawals.IdsIn(jobs).ToHashSet();
        parts.Jobs = [.. jobs.Select(job => finished.Contains(job.Id) ? job.FollowingOnly(known.Contains) : job)];
        parts.Running = [];
        var plant = parts.Build(faults);

        // Of an order that was cancelled before it had call-offs only the id is known. Now its row says more, or else it has none.
        var rows = OrderRow.Apart(revised.Jobs).Where(order => cancelled.Contains(order.Id));
        var former = Former(history with { Former = [.. history.Former, .. rows] }, plant, replaced: []);
        var shared = OrderNumbers.SharedBy(known.Concat(cancelled));
        var rowless = cancelled.Except(former.Select(order => order.Id)).Except(added).Where(id => shared.Contains(OrderNumbers.Of(id)));
        return history with
        {
            Plant = plant,
            Former = former,
            Added = [.. history.Added.Where(added.Contains)],
            Cancelled = [.. history.Cancelled.Except(rowless)],
        };
    }

    /// <summary>The call-offs that have left the plant. Only what they say tells their rows from new ones, should a later description list them.</summary>
    private static Job[] Former(PlantHistory history, MouldingInstance plant, IEnumerable<string> replaced)
    {
        Job[] earlier = [.. history.Former, .. OrderRow.Apart(history.Plant.Jobs)];
        var current = OrderNumbers.IdsIn(plant.Jobs).Except(history.Cancelled).Except(replaced).ToHashSet();
        var shared = OrderNumbers.SharedBy(earlier.Select(order => order.Id).Concat(current));
        return [.. earlier.ExceptBy(current, order => order.Id).Where(order => shared.Contains(OrderNumbers.Of(order.Id)))];
    }

    private static string Describe(Clock? clock) =>
        clock is null ? "has no start date" : FormattableString.Invariant($"starts on {clock.Origin:yyyy-MM-dd HH:mm} and counts in {Words.Of(clock.Unit)}");
}
