using System.Numerics;

namespace FpspMm.Problems.Moulding;

/// <summary>A job's length, as far as choosing maintenance needs it.</summary>
internal readonly record struct Work(double Expected, double Worst);

/// <summary>An instance as tables by index, for timing and search. Resources are numbered machines first, then moulds.</summary>
internal sealed class Shop
{
    private readonly ulong[] _eligible;
    private readonly int _wordsPerJob;
    private MakespanBound? _bound;

    public Shop(MouldingInstance instance)
    {
        (JobCount, MachineCount) = (instance.Jobs.Count, instance.Machines.Count);
        ResourceIds = [.. instance.Machines.Select(machine => machine.Id), .. instance.Moulds.Select(mould => mould.Id)];
        JobIndex = IndexOf(instance.Jobs.Select(job => job.Id), first: 0);
        MachineIndex = IndexOf(ResourceIds[..MachineCount], first: 0);
        MouldIndex = IndexOf(ResourceIds[MachineCount..], first: MachineCount);

        MouldOf = [.. instance.Jobs.Select(job => MouldIndex[job.Mould])];
        Durations = [.. instance.Jobs.Select((job, i) => instance.Moulds[MouldOf[i] - MachineCount].UnitTime * job.Batch)];
        Work = [.. Durations.Select(duration => new Work(duration.Expected, duration.Worst))];
        MeanWork = Work.Average(work => work.Expected);
        int[] all = [.. Enumerable.Range(0, MachineCount)];
        MachinesOf = [.. instance.Jobs.Select(job => job.Machines?.Select(id => MachineIndex[id]).Distinct().Order().ToArray() ?? all)];
        _wordsPerJob = (MachineCount + 63) / 64;
        _eligible = new ulong[JobCount * _wordsPerJob];
        for (var job = 0; job < JobCount; job++)
        {
            foreach (var machine in MachinesOf[job])
                _eligible[job * _wordsPerJob + machine / 64] |= 1UL << machine;
        }

        Wear machineWear = new(instance.MachineMaintenance), mouldWear = new(instance.MouldMaintenance);
        WearOf = [.. ResourceIds.Select((_, resource) => resource < MachineCount ? machineWear : mouldWear)];
        PaperTimer = PaperTimer.TryCreate(this);
    }

    public int JobCount { get; }

    public int MachineCount { get; }

    public int ResourceCount => ResourceIds.Length;

    public string[] ResourceIds { get; }

    public Dictionary<string, int> JobIndex { get; }

    public Dictionary<string, int> MachineIndex { get; }

    public Dictionary<string, int> MouldIndex { get; }

    public int[] MouldOf { get; }

    /// <summary>Each job's eligible machines, ascending.</summary>
    public int[][] MachinesOf { get; }

    public FuzzyNumber[] Durations { get; }

    public Work[] Work { get; }

    public double MeanWork { get; }

    public MakespanBound Bound => LazyInitializer.EnsureInitialized(ref _bound, () => new MakespanBound(this));

    public Wear[] WearOf { get; }

    /// <summary>The fast timer, if the instance needs no more than it knows.</summary>
    public PaperTimer? PaperTimer { get; }

    public bool MayRun(int job, int machine) => (_eligible[job * _wordsPerJob + (machine >> 6)] >> machine & 1) != 0;

    /// <summary>Whether a step of unknown origin is a possible one.</summary>
    public bool Allows(Step step) =>
        step.Job < JobCount && step.Machine < MachineCount && MayRun(step.Job, step.Machine) && step.Mould == MouldOf[step.Job] && (step.MaintainMachine | step.MaintainMould) <= 1;

    /// <summary>The machine itself if the job may run on it, else the next that it may, cyclically.</summary>
    public int NextEligible(int job, int machine)
    {
        for (var word = machine >> 6; word < _wordsPerJob; machine = ++word << 6)
        {
            var later = _eligible[job * _wordsPerJob + word] >> machine;
            if (later != 0)
                return machine + BitOperations.TrailingZeroCount(later);
        }
        return MachinesOf[job][0];
    }

    private static Dictionary<string, int> IndexOf(IEnumerable<string> ids, int first) =>
        ids.Select((id, i) => KeyValuePair.Create(id, first + i)).ToDictionary();
}
