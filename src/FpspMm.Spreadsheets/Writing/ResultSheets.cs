using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>A result as the lists that a plant works from.</summary>
internal static class ResultSheets
{
    /// <summary>The work list, the maintenance list and the front.</summary>
    public static Sheet[] Of(MouldingResult result, Schedule schedule)
    {
        var (plant, jobs) = (schedule.Instance, schedule.Instance.Jobs.ToDictionary(job => job.Id));
        object When(double time) => plant.Clock is { } clock ? Grid.ToSecond(clock.DateOf(time)) : Math.Round(time, 6);
        object?[] Ends(FuzzyNumber end) => [When(end.Likely), When(end.Best), When(end.Worst)];
        var after = schedule.Maintenance.ToLookup(each => each.After, each => Words.Of(each.Kind));
        var onMachine = schedule.Operations.ToLookup(each => each.Machine);

        var work = plant.Machines.SelectMany(machine => onMachine[machine.Id].Select((job, i) => (object?[])
        [
            machine.Id, i + 1, job.Job, job.Mould, jobs[job.Job].Batch, job.SetupStart == job.Start ? null : When(job.SetupStart.Likely), When(job.Start.Likely), .. Ends(job.End),
            jobs[job.Job].Due is { } due ? When(due) : null, Lateness(job.End, jobs[job.Job].Due), after[job.Job].Any() ? string.Join(" and ", after[job.Job]) : null,
        ]));
        var maintenance = schedule.Maintenance.OrderBy(each => each.Start.Likely).Select(each => (object?[])
            [Words.Of(each.Kind), each.Resource, each.After, When(each.Start.Likely), When(each.Start.Best), When(each.Start.Worst), When(each.End.Likely)]);
        var front = result.Front.Select((each, i) => (object?[])
            [i + 1, .. result.Objectives.Select(objective => (object)Math.Round(plant.Clock?.DurationOf(each[objective]).TotalHours ?? each[objective], 6)), .. Ends(each.Makespan), each == result.Recommended ? "yes" : null, each == schedule ? "yes" : null]);
        return
        [
            new("Work list", ["Machine", "Position", "Job", "Mould", "Batch", "Set-up start", "Start", "End", "Best end", "Worst end", "Due", "Late", "Then maintain"], [.. work]),
            new("Maintenance", ["Kind", "Resource", "After job", "Start", "Best start", "Worst start", "End"], [.. maintenance]),
            new("Front", ["Schedule", .. result.Objectives.Select(each => Words.Of(each) + (plant.Clock is null ? "" : " (h)")), "End", "Best end", "Worst end", "Recommended", "In the lists"], [.. front]),
        ];
    }

    private static string? Lateness(FuzzyNumber end, double? due) => (due + 1e-12 * Math.Abs(due ?? 0)) switch
    {
        { } limit when end.Best > limit => "certainly",
        { } limit when end.Likely > limit => "likely",
        { } limit when end.Worst > limit => "at worst",
        _ => null,
    };
}
