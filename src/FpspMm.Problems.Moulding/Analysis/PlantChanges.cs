using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Puts into words how two descriptions of a plant differ. Their names and the order of their parts do not count.</summary>
internal sealed class PlantChanges
{
    private const int LongestList = 200;

    private readonly Clock? _clock;

    // The ids that each change concerns, so that overtime for twelve presses makes one line.
    private readonly List<(string Kind, string Change, string? Id)> _found = [];

    private PlantChanges(Clock? clock) => _clock = clock;

    public static IReadOnlyList<string> Between(MouldingInstance before, MouldingInstance after)
    {
        var changes = new PlantChanges(before.Clock);
        changes._found.AddRange(changes.OfPlant(before.Shop.Plant, after.Shop.Plant).Select(change => ("the plant", change, (string?)null)));
        changes.Compare("pool", before.Pools, after.Pools, pool => pool.Id, changes.OfPool);
        changes.Compare("machine", before.Machines, after.Machines, machine => machine.Id, changes.OfMachine);
        changes.Compare("mould", before.Moulds, after.Moulds, mould => mould.Id, changes.OfMould);
        changes.Compare("job", before.Jobs, after.Jobs, job => job.Id, changes.OfJob);
        return ValueList.Of(changes._found.GroupBy(each => (each.Kind, each.Change), each => each.Id).Select(Describe));
    }

    private static string Describe(IGrouping<(string Kind, string Change), string?> ids)
    {
        var plural = ids.Count() > 1 ? "s" : "";
        var subject = ids.First() is null ? ids.Key.Kind : $"{ids.Key.Kind}{plural} {Shorten(string.Join(", ", ids), LongestList)}";
        return $"{subject}: {ids.Key.Change}";
    }

    private static IEnumerable<string> Other<T>(string what, T before, T after) => Equals(before, after) ? [] : [$"other {what}"];

    private static IEnumerable<string> Changed<T>(string what, T before, T after, Func<T, string> text) =>
        Equals(before, after) ? [] : [$"{what} from {text(before)} to {text(after)}"];

    private void Compare<T>(string kind, IReadOnlyList<T> before, IReadOnlyList<T> after, Func<T, string> idOf, Func<T, T, IEnumerable<string>> differences)
    {
        var old = before.ToDictionary(idOf);
        foreach (var part in after)
        {
            IEnumerable<string> changes = !old.Remove(idOf(part), out var known) ? ["new"]
                : Equals(known, part) ? []
                : differences(known, part);
            _found.AddRange(changes.Select(change => (kind, change, (string?)idOf(part))));
        }
        _found.AddRange(old.Keys.Select(id => (kind, "gone", (string?)id)));
    }

    private IEnumerable<string> OfPlant(Plant before, Plant after) =>
    [
        .. Windows("closed", before.Closed, after.Closed),
        .. Windows("overtime", before.Open, after.Open),
        .. Other("changeovers", before.Changeovers, after.Changeovers),
        .. Other("needs of pools", (before.SetupNeeds, before.RunNeeds), (after.SetupNeeds, after.RunNeeds)),
        .. Other("maintenance", (before.MachineMaintenance, before.MouldMaintenance), (after.MachineMaintenance, after.MouldMaintenance)),
        .. Other("own rules", before.Rules, after.Rules),
    ];

    private IEnumerable<string> OfPool(Pool before, Pool after) =>
    [
        .. Changed("capacity", before.Capacity, after.Capacity, Number),
        .. Windows("closed", before.Closed, after.Closed),
        .. Windows("overtime", before.Open, after.Open),
    ];

    private IEnumerable<string> OfMachine(Machine before, Machine after) =>
    [
        .. Windows("closed", before.Closed, after.Closed),
        .. Windows("overtime", before.Open, after.Open),
        .. Other("settings", before with { Closed = after.Closed, Open = after.Open }, after),
    ];

    private IEnumerable<string> OfMould(Mould before, Mould after) =>
    [
        .. Windows("closed", before.Closed, after.Closed),
        .. Changed("cavities", before.Cavities, after.Cavities, count => Number(count)),
        .. Other("machines", before.Machines, after.Machines),
        .. Other("times or settings", before with { Closed = after.Closed, Cavities = after.Cavities, Machines = after.Machines }, after),
    ];

    private IEnumerable<string> OfJob(Job before, Job after) =>
    [
        .. Changed("batch", before.Batch, after.Batch, count => Number(count)),
        .. Changed("due", before.Due, after.Due, due => due is { } time ? Moment(time) : "none"),
        .. Other("settings", before with { Batch = after.Batch, Due = after.Due }, after),
    ];

    private IEnumerable<string> Windows(string what, IReadOnlyList<TimeWindow> before, IReadOnlyList<TimeWindow> after)
    {
        string Text(TimeWindow window) => $"{Moment(window.From)} to {Moment(window.To)}{(window.Every is null ? "" : " and its repeats")}";
        IEnumerable<string> Listed(string title, IEnumerable<TimeWindow> windows) =>
            windows.Any() ? [$"{title} {Shorten(string.Join(", ", windows.Select(Text)), LongestList)}"] : [];
        return [.. Listed(what, after.Except(before)), .. Listed($"no longer {what}", before.Except(after))];
    }

    private string Moment(double time) => _clock is { } clock ? FormattableString.Invariant($"{clock.DateOf(time):yyyy-MM-dd HH:mm}") : Number(time);
}
