using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>What a job means to one resource, as far as choosing maintenance needs it: its expected length, and the age that it adds.</summary>
internal readonly record struct Work(double Length, double Age, double WorstAge);

/// <summary>An instance as tables by index, for timing and search. Resources are numbered machines first, then moulds.</summary>
/// <remarks>If any job has no mould, each machine's own <see cref="Mould.None"/> comes last, so that every step has two resources.</remarks>
internal sealed class Shop
{
    private readonly Work[]? _plainWork;

    /// <param name="plant">Parts that have passed their checks.</param>
    /// <param name="faults">Takes the faults of the running lots, which only the tables can show.</param>
    /// <param name="ties">Given only for a search from an old plan.</param>
    public Shop(Plant plant, Faults faults, Ties? ties = null)
    {
        Ties = ties;
        Plant = plant;
        (JobCount, MachineCount) = (plant.Jobs.Count, plant.Machines.Count);
        HasJobsWithoutMould = plant.Jobs.Any(job => !job.HasMould);
        Resources = [.. plant.Machines, .. plant.Moulds, .. Enumerable.Repeat(Mould.None, HasJobsWithoutMould ? MachineCount : 0)];
        NamedResourceCount = MachineCount + plant.Moulds.Count;
        LaterSteps = LaterSteps.Of(plant);
        ResourceIds = Array.ConvertAll(Resources, resource => resource.Id);
        JobIndex = IndexOf(plant.Jobs.Select(job => job.Id), first: 0);
        MachineIndex = IndexOf(ResourceIds[..MachineCount], first: 0);
        MouldIndex = IndexOf(ResourceIds[MachineCount..NamedResourceCount], first: MachineCount);
        Pools = new Pools(plant);
        ToolingsOf = Toolings(plant);
        Exempt = ExemptLots.Of(this);
        EveryToolingOf = Exempt is null ? ToolingsOf : WithStrayed(Exempt.Steps);
        MachinesOf = Array.ConvertAll(ToolingsOf, toolings => toolings is [var only] ? only.Machines : [.. toolings.SelectMany(each => each.Machines).Distinct().Order()]);
        HasSpareMoulds = Array.Exists(ToolingsOf, toolings => toolings.Length > 1 && !IsStandIn(toolings[0].Mould));
        LongestJob = ToolingsOf.Max(toolings => toolings.Max(each => each.Durations.Max(duration => duration.Worst)));
        Durations = Array.ConvertAll(ToolingsOf, toolings => toolings[0].DurationOn(toolings[0].Machines[0]));
        MeanWork = Durations.Average(duration => duration.Expected);

        var wears = Resources.Select(plant.PolicyOf).Distinct().ToDictionary(policy => policy, policy => new Wear(policy, Pools[policy.Needs]));
        WearOf = [.. Resources.Select(resource => wears[plant.PolicyOf(resource)])];
        Lots = new Lots(plant, this);
        var aged = Enumerable.Range(0, ResourceCount).Where(resource => WearOf[resource].Exists && Resources[resource].Age.Worst > 0);
        AgedResources = [.. aged.Where(resource => Exempt?.Hold(resource) != true)];
        Calendars = new Calendars(plant, Resources, MachineCount);
        Rules = new PlantRules(plant, this);
        if (Array.TrueForAll(ToolingsOf, toolings => toolings is [{ HasOneDuration: true }]) && !wears.Values.Any(wear => wear.CountsShots))
            _plainWork = Array.ConvertAll(Durations, duration => new Work(duration.Expected, duration.Expected, duration.Worst));
        IsPlain = _plainWork is not null && !Rules.AreUsed && !HasJobsWithoutMould && LaterSteps is null;
        PaperTimer = IsPlain ? PaperTimer.TryCreate(this) : null;
        StartingState = FloorState.AtTimeZero(this);
        Running = new RunningLots(this, faults);
    }

    public Plant Plant { get; }

    public Ties? Ties { get; }

    /// <summary>The one whose jobs, machines and moulds own rules are shown: itself, unless it is a rough model of another.</summary>
    public Shop Shown { get => field ?? this; init; }

    public int JobCount { get; }

    public int MachineCount { get; }

    public int ResourceCount => Resources.Length;

    /// <summary>The machines and the real moulds.</summary>
    public int NamedResourceCount { get; }

    public Resource[] Resources { get; }

    public string[] ResourceIds { get; }

    public Dictionary<string, int> JobIndex { get; }

    public Dictionary<string, int> MachineIndex { get; }

    public Dictionary<string, int> MouldIndex { get; }

    /// <summary>For each job, its moulds that fit one of its machines; without a mould, the stand-in of each machine, ascending.</summary>
    public Tooling[][] ToolingsOf { get; }

    /// <summary>The same, followed by any other mould with which an exempt lot of the job is running.</summary>
    public Tooling[][] EveryToolingOf { get; }

    /// <summary>Null if no running lot is exempt.</summary>
    public ExemptLots? Exempt { get; }

    /// <summary>What lower bounds are worked out on: this, or else a plant that allows whatever its exempt lots do.</summary>
    public Shop ForBounds => field ??= Exempt is null ? this : new Shop(Exempt.Widened(this), new Faults(Plant.Name));

    /// <summary>For each job, the machines that it may run on with some mould, ascending.</summary>
    public int[][] MachinesOf { get; }

    public bool HasSpareMoulds { get; }

    public bool HasJobsWithoutMould { get; }

    /// <summary>Null if no job follows another.</summary>
    public LaterSteps? LaterSteps { get; }

    /// <summary>Each job's duration with its first mould and machine: its only one, if the instance <see cref="IsPlain"/>.</summary>
    public FuzzyNumber[] Durations { get; }

    public double MeanWork { get; }

    public double LongestJob { get; }

    public Wear[] WearOf { get; }

    /// <summary>The resources that may be maintained before their first job.</summary>
    public int[] AgedResources { get; }

    public Calendars Calendars { get; }

    public Pools Pools { get; }

    public Lots Lots { get; }

    public RunningLots Running { get; }

    public PlantRules Rules { get; }

    /// <summary>Whether nothing but the paper's model bears on the timing.</summary>
    public bool IsPlain { get; }

    /// <summary>The fast timer, if the instance needs no more than it knows.</summary>
    public PaperTimer? PaperTimer { get; }

    /// <summary>The bytes of a <see cref="FloorState"/> before the first job.</summary>
    public byte[] StartingState { get; }

    /// <summary>Whether a resource only stands in for the mould that a job does not have.</summary>
    public bool IsStandIn(int resource) => resource >= NamedResourceCount;

    /// <summary>A mould by its id, or for <see cref="Job.NoMould"/> the machine's stand-in; null if there is none.</summary>
    public int? MouldOn(int machine, string id) =>
        id == Job.NoMould && HasJobsWithoutMould ? NamedResourceCount + machine
        : MouldIndex.TryGetValue(id, out var mould) ? mould
        : null;

    public ResourceKind KindOf(int resource) => resource < MachineCount ? ResourceKind.Machine : ResourceKind.Mould;

    public Dictionary<string, int> IndexOf(ResourceKind kind) => kind == ResourceKind.Machine ? MachineIndex : MouldIndex;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tooling ToolingOf(Step step)
    {
        var (toolings, i) = (EveryToolingOf[step.Job], 0);
        while (toolings[i].Mould != step.Mould)
            i++;
        return toolings[i];
    }

    /// <summary>Puts a step on a machine, with another of its job's moulds if its own does not fit there. False if none does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryMove(ref Step step, int machine)
    {
        var fitting = -1;
        foreach (var tooling in ToolingsOf[step.Job])
            fitting = tooling.Fits(machine) && fitting != step.Mould ? tooling.Mould : fitting;
        if (fitting >= 0)
            (step.Machine, step.Mould) = ((ushort)machine, (ushort)fitting);
        return fitting >= 0;
    }

    /// <summary>Whether a step of unknown origin is a possible one.</summary>
    public bool Allows(Step step) => step.Job < JobCount && (step.MaintainMachine | step.MaintainMould) <= (Step.After | Step.First)
        && step.Pieces >= 0 && step.Pieces < Lots.Batches[step.Job]
        && Array.Exists(ToolingsOf[step.Job], tooling => tooling.Mould == step.Mould && tooling.Fits(step.Machine));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Work WorkOf(Step step, int resource) =>
        _plainWork is { } plain ? plain[step.Job] : WearOf[resource].WorkOf(ToolingOf(step).DurationOn(step.Machine), ToolingOf(step).Shots);

    private static Dictionary<string, int> IndexOf(IEnumerable<string> ids, int first) =>
        ids.Select((id, i) => KeyValuePair.Create(id, first + i)).ToDictionary();

    private Tooling[][] Toolings(Plant plant)
    {
        int[] all = [.. Enumerable.Range(0, MachineCount)];
        int[] Numbers(IReadOnlyList<string>? ids) => ids is null ? all : [.. ids.Select(id => MachineIndex[id]).Distinct().Order()];
        int[] Both(int[] first, int[] second) => first == all ? second : second == all ? first : [.. first.Intersect(second)];
        int[] presses = plant.Machines.All(machine => machine.TakesMoulds) ? all : Array.FindAll(all, machine => plant.Machines[machine].TakesMoulds);
        var moulds = plant.Moulds.ToDictionary(
            mould => mould.Id,
            mould => (Mould: mould, Machines: Both(Numbers(mould.Machines), presses), Times: new UnitTimes(mould.UnitTime, mould.UnitTimeOn, MachineIndex)));
        Tooling ToolingFor(Job job, string id)
        {
            var (mould, machines, times) = moulds[id];
            return NewTooling(job, mould, MouldIndex[id], Both(Numbers(job.Machines), machines), times.For(job, mould, MachineIndex));
        }
        Tooling StandInFor(Job job, int machine)
        {
            var time = job.UnitTimeWith(Mould.None, ResourceIds[machine]) ?? default;
            return NewTooling(job, Mould.None, NamedResourceCount + machine, [machine], new UnitTimes(time));
        }
        IEnumerable<Tooling> AllFor(Job job) => job.HasMould
            ? job.AllMoulds.Distinct().Select(id => ToolingFor(job, id)).Where(each => each.Machines.Length > 0)
            : Numbers(job.Machines).Select(machine => StandInFor(job, machine));
        return [.. plant.Jobs.Select(job => AllFor(job).ToArray())];
    }

    private Tooling[][] WithStrayed(IEnumerable<Step> steps)
    {
        Tooling[][] all = [.. ToolingsOf];
        foreach (var step in steps.Where(step => !Array.Exists(all[step.Job], tooling => tooling.Mould == step.Mould)))
        {
            var (job, mould) = (Plant.Jobs[step.Job], (Mould)Resources[step.Mould]);
            var time = job.UnitTimeWith(mould, ResourceIds[step.Machine]) ?? default;
            all[step.Job] = [.. all[step.Job], NewTooling(job, mould, step.Mould, [step.Machine], new UnitTimes(time))];
        }
        return all;
    }

    private Tooling NewTooling(Job job, Mould mould, int index, int[] machines, UnitTimes times) => new(job, mould, index, machines, times)
    {
        SetupNeeds = Pools[Plant.SetupNeedsOf(job, mould)],
        RunNeeds = Pools[Plant.RunNeedsOf(job, mould)],
    };
}
