using System.CommandLine;
using FpspMm.Problems.Moulding;
using static FpspMm.UserText;

namespace FpspMm.Cli;

/// <summary>The change that a what-if is about: a changed copy of the plant, the capacities of pools, overtime, or several of these.</summary>
internal sealed class ChangeArguments
{
    private readonly Option<string> _changed = Syntax.FileOption("--changed", "FILE", "A copy of the plant with the change in it.");
    private readonly Option<string[]> _capacities = new("--capacity") { Description = "Change a pool's capacity, as in setters=3; may be repeated.", HelpName = "POOL=N" };
    private readonly Option<string[]> _overtime = new("--overtime")
    {
        Description = "Work these hours too, as in 2027-03-06T06:00..2027-03-06T14:00; may be repeated.",
        HelpName = "FROM..TO",
    };

    private readonly Option<string[]> _workers = new("--overtime-for")
    {
        Description = "A machine or pool that works the overtime; may be repeated. [default: the whole plant]",
        HelpName = "NAME",
    };

    public ChangeArguments(Command command)
    {
        foreach (var option in (Option[])[_changed, _capacities, _overtime, _workers])
            command.Add(option);
    }

    public string? PathOf(ParseResult call) => call.GetValue(_changed);

    public void RequireAny(ParseResult call)
    {
        var hasOvertime = call.GetValue(_overtime) is [_, ..];
        if (!hasOvertime && call.GetValue(_workers) is [_, ..])
            throw new WrongCallException("--overtime-for needs hours. Give them with --overtime.");
        if (!hasOvertime && PathOf(call) is null && call.GetValue(_capacities) is not [_, ..])
            throw new WrongCallException("No change is given. Give --changed with a changed copy of the plant, --capacity or --overtime.");
    }

    /// <summary>The plant with the changes that the options state.</summary>
    public MouldingInstance Apply(ParseResult call, MouldingInstance plant, double now)
    {
        var capacities = TableArguments.Capacities(call, _capacities);
        TimeWindow[] hours = [.. (call.GetValue(_overtime) ?? []).Select(text => WindowOf(plant, text, now))];
        if (capacities.Count + hours.Length == 0)
            return plant;
        string[] pools = [.. plant.Pools.Select(pool => pool.Id)];
        var workers = call.GetValue(_workers) ?? [];
        RequireKnown(_capacities, capacities.Keys, "pool", pools);
        RequireKnown(_workers, workers, "machine or pool", [.. plant.Machines.Select(machine => machine.Id), .. pools]);

        var parts = plant.ToBuilder();
        parts.Open = workers.Length == 0 ? [.. plant.Open, .. hours] : parts.Open;
        parts.Machines = [.. plant.Machines.Select(machine => machine with { Open = [.. machine.Open, .. HoursOf(machine.Id, machine.Closed)] })];
        parts.Pools = [.. plant.Pools.Select(pool => pool with
        {
            Capacity = capacities.GetValueOrDefault(pool.Id, pool.Capacity),
            Open = [.. pool.Open, .. HoursOf(pool.Id, pool.Closed)],
        })];
        return parts.Build();

        // The plant's overtime opens those with shifts of their own too, but not what is closed just once, as for a repair.
        TimeWindow[] HoursOf(string id, IReadOnlyList<TimeWindow> closed) =>
            workers.Length > 0 ? (workers.Contains(id) ? hours : [])
            : closed.Any(window => window.Every is not null) ? Overtime.Subtract(hours, closed.Where(window => window.Every is null))
            : [];
    }

    private static void RequireKnown(Option option, IEnumerable<string> names, string kind, string[] known)
    {
        if (names.Except(known).FirstOrDefault() is { } unknown)
            throw new WrongCallException($"{option.Name} names {Quote(unknown)}, but the plant has no such {kind}.{Spelling.Nearest(unknown, known)}");
    }

    private TimeWindow WindowOf(MouldingInstance plant, string text, double now)
    {
        if (text.Split("..") is not [var first, var last])
            throw new WrongCallException($"--overtime is {Quote(text)}. Give its start and end, as in {(plant.Clock is null ? "120..128" : "2027-03-06T06:00..2027-03-06T14:00")}.");
        var window = new TimeWindow(Dates.Parse(plant, _overtime.Name, first), Dates.Parse(plant, _overtime.Name, last));
        if (window.To <= Math.Max(window.From, now))
            throw new WrongCallException($"--overtime is {Quote(text)}. Let it end after its start, and after {Dates.Moment(plant, now)}, which is now.");
        return window;
    }
}
