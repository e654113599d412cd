using FpspMm.Problems.Moulding;

namespace FpspMm.Reports;

/// <summary>What a Gantt chart shades as closed: never overtime, on a row that can work it.</summary>
internal sealed class ClosedTime
{
    private readonly MouldingInstance _plant;
    private readonly Machine[] _withOvertime;

    public ClosedTime(MouldingInstance plant)
    {
        _plant = plant;
        _withOvertime = [.. plant.Machines.Where(machine => machine.Open.Count > 0)];
        (ToAll, OpenedBySome) = Overtime.Split(Overtime.Subtract(plant.Closed, plant.Open), _withOvertime.SelectMany(machine => machine.Open));
    }

    public TimeWindow[] ToAll { get; }

    /// <summary>The plant's closed time in which some machine works.</summary>
    public TimeWindow[] OpenedBySome { get; }

    /// <summary>Whether all of <see cref="OpenedBySome"/> is closed to it.</summary>
    public bool KeepsPlantHours(Resource resource) =>
        resource is Mould mould ? !Overtime.FitsAny(mould, _withOvertime) : resource is Machine { Open.Count: 0 };

    /// <summary>The windows of its row alone. It is closed until it is available, but what is past is not closed.</summary>
    public IEnumerable<TimeWindow> Of(Resource resource)
    {
        var closed = resource is Machine { Open.Count: > 0 } machine ? Overtime.Subtract([.. OpenedBySome, .. machine.Closed], machine.Open) : resource.Closed;
        var now = _plant.History?.Now ?? 0;
        return resource.AvailableFrom.Likely > now ? closed.Append(new TimeWindow(now, resource.AvailableFrom.Likely)) : closed;
    }
}
