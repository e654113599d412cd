using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>What a set-up does with moulds. Each is null if there is none.</summary>
/// <param name="Off">The mould that comes off the machine.</param>
/// <param name="On">The mould that goes on.</param>
/// <param name="From">The machine that this is still on.</param>
internal sealed record MouldChange(string? Off, string? On, string? From);

/// <summary>Follows the moulds from machine to machine, by likely times.</summary>
internal sealed class MouldChanges
{
    private readonly Dictionary<(string Job, int Lot), (Stay? OnMachine, Stay? OfMould)> _before = [];

    public MouldChanges(Schedule schedule)
    {
        var maintained = schedule.Maintenance.Where(each => each.Kind == ResourceKind.Mould).ToLookup(each => (each.Resource, each.After, each.Lot));
        var onMachine = new Dictionary<string, Stay>();
        var ofMould = new Dictionary<string, Stay>();
        void Add(string machine, string mould, string? job, int lot)
        {
            var stay = new Stay(machine, mould, maintained[(mould, job, lot)].FirstOrDefault()?.Start.Likely);
            onMachine[machine] = stay;
            if (mould != Job.NoMould)
                ofMould[mould] = stay;
        }

        foreach (var machine in schedule.Instance.Machines)
        {
            if (machine.Mounted is { } mould)
                Add(machine.Id, mould, job: null, lot: 1);
        }
        foreach (var lot in schedule.Operations)
        {
            var previous = onMachine.GetValueOrDefault(lot.Machine);
            var origin = ofMould.GetValueOrDefault(lot.Mould);
            previous?.MachineNeededAt = lot.SetupStart.Likely;
            origin?.MouldNeededAt = lot.SetupStart.Likely;
            _before[(lot.Job, lot.Lot)] = (previous, origin);
            Add(lot.Machine, lot.Mould, lot.Job, lot.Lot);
        }
    }

    public MouldChange Before(Operation lot)
    {
        var (previous, origin) = _before[(lot.Job, lot.Lot)];
        if (previous is not null && previous == origin)
            return new MouldChange(null, previous.MaintainedAt is null ? null : lot.Mould, null);
        var start = lot.SetupStart.Likely;
        var hasLeft = previous?.MaintainedAt < start || previous?.MouldNeededAt < start;
        var isOffAlready = origin?.MaintainedAt is not null || origin?.MachineNeededAt <= start;
        return new MouldChange(hasLeft ? null : WorkRow.MouldOf(previous?.Mould), WorkRow.MouldOf(lot.Mould), isOffAlready ? null : origin?.Machine);
    }

    /// <summary>A mould on a machine, after a lot or from the start, and when something next calls for either.</summary>
    private sealed class Stay(string machine, string mould, double? maintainedAt)
    {
        public string Machine => machine;

        public string Mould => mould;

        public double? MaintainedAt => maintainedAt;

        public double? MachineNeededAt { get; set; }

        public double? MouldNeededAt { get; set; }
    }
}
