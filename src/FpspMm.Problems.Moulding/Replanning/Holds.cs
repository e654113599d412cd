namespace FpspMm.Problems.Moulding;

/// <summary>Pins by index: which lots of a schedule they hold, and what an instance can say of them.</summary>
internal sealed class Holds
{
    private readonly Shop _shop;
    private readonly Hold[] _all;
    private readonly int[][] _ofJob;
    private readonly bool[] _isRunning;

    /// <param name="instance">Pins of jobs, machines or moulds that it does not have are left out.</param>
    /// <param name="pins">The pins.</param>
    /// <param name="frozen">Further ones, which also keep their order on each machine.</param>
    public Holds(MouldingInstance instance, IEnumerable<Pin> pins, IEnumerable<Pin>? frozen = null)
    {
        Instance = instance;
        _shop = instance.Shop;
        var holds = pins.Select(pin => Compile(pin, isFrozen: false)).Concat((frozen ?? []).Select(pin => Compile(pin, isFrozen: true)));
        _all = [.. holds.OfType<Hold>().OrderBy(hold => hold.Pin.Start ?? double.PositiveInfinity)];
        var ofJob = Enumerable.Range(0, _all.Length).ToLookup(index => _all[index].Job);
        _ofJob = [.. Enumerable.Range(0, _shop.JobCount).Select(job => ofJob[job].ToArray())];
        _isRunning = new bool[_shop.JobCount];
        foreach (var lot in instance.Running)
            _isRunning[_shop.JobIndex[lot.Job]] = true;
    }

    public MouldingInstance Instance { get; }

    public int Count => _all.Length;

    public Hold this[int index] => _all[index];

    /// <summary>The pin of each lot that has one.</summary>
    public static Dictionary<LotId, Pin> PinsIn(Schedule schedule, IEnumerable<Pin> pins)
    {
        var holds = new Holds(schedule.Instance, pins);
        var holdAt = new int[schedule.Steps.Length];
        holds.Match(schedule.Steps, holdAt);
        return schedule.Operations.Zip(holdAt).Where(each => each.Second >= 0).ToDictionary(each => (LotId)each.First, each => holds[each.Second].Pin);
    }

    public Holds On(MouldingInstance instance) =>
        new(instance, _all.Where(hold => !hold.IsFrozen).Select(hold => hold.Pin), _all.Where(hold => hold.IsFrozen).Select(hold => hold.Pin));

    /// <summary>Whether a hold is the earliest of its job's, and so one that a release can keep from starting early.</summary>
    public bool Leads(int index) => _ofJob[_all[index].Job][0] == index && !_isRunning[_all[index].Job];

    public bool IsPartlyFrozen(int job) => _ofJob[job] is [var first, ..] && _all[first] is { IsFrozen: true, Pieces: > 0 };

    /// <summary>Gives each place the index of its hold, or -1, and returns how many holds are broken.</summary>
    public int Match(ReadOnlySpan<Step> steps, Span<int> holdAt)
    {
        var isTaken = Scratch<bool>.Take(_all.Length);
        isTaken.Clear();
        holdAt.Fill(-1);
        var broken = _all.Length;
        double[]? starts = null;
        for (var place = _shop.Running.Count; place < steps.Length; place++)
        {
            foreach (var index in _ofJob[steps[place].Job])
            {
                var hold = _all[index];
                broken += hold.Pieces == 0 && !hold.Fits(steps[place]) ? 1 : 0;
                if (isTaken[index] || !hold.Fits(steps[place]) || IsForLaterTwin(index, steps, place, ref starts))
                    continue;
                isTaken[index] = true;
                holdAt[place] = index;
                broken--;
                break;
            }
        }
        return broken;
    }

    /// <summary>The instance with each job that is held whole bound to its machine and mould, and perhaps with later releases.</summary>
    public MouldingInstance Bind(FuzzyNumber[]? releases = null)
    {
        if (_all.Length == 0)
            return Instance;
        var jobs = Instance.Jobs.Select((job, index) => _ofJob[index].Length == 0 || _isRunning[index] ? job : Bind(job, index, releases?[index] ?? 0));
        return Instance.ToBuilder(Instance.Machines, Instance.Moulds, jobs).Build().With(Instance.History);
    }

    /// <summary>Lots that are alike in all but their times go by those: a hold passes one over for a spare one that starts nearer to it.</summary>
    private bool IsForLaterTwin(int index, ReadOnlySpan<Step> steps, int place, ref double[]? starts)
    {
        if (_all[index] is not { Pieces: > 0, Pin.Start: { } start } hold)
            return false;
        var spareTwins = 0;
        var next = 0;
        for (var later = steps.Length - 1; later > place; later--)
        {
            if (steps[later].Job != hold.Job || !hold.Fits(steps[later]))
                continue;
            spareTwins++;
            next = later;
        }
        foreach (var other in _ofJob[hold.Job])
            spareTwins -= other > index && _all[other].Fits(steps[place]) ? 1 : 0;
        if (spareTwins <= 0)
            return false;
        if (starts is null)
        {
            starts = new double[steps.Length];
            new Floor(_shop, FloorState.Borrow(_shop)).Play(steps, new StartLog(starts));
        }
        return Math.Abs(starts[next] - start) < Math.Abs(starts[place] - start);
    }

    private Job Bind(Job job, int index, FuzzyNumber release)
    {
        job = job with { Release = FuzzyNumber.Max(job.Release, Decimals.Tidy(release)) };
        if (_ofJob[index] is not [var only] || _all[only] is not { Pieces: 0, Pin: var pin })
            return job;
        job = job with { Machines = [pin.Machine], MinLot = null };
        return pin.Mould is null ? job : job with { Mould = pin.Mould, SpareMoulds = [] };
    }

    private Hold? Compile(Pin pin, bool isFrozen)
    {
        var isKnown = _shop.JobIndex.TryGetValue(pin.Job, out var job) & _shop.MachineIndex.TryGetValue(pin.Machine, out var machine)
            && (pin.Mould is null || _shop.MouldOn(machine, pin.Mould) is not null);
        var mould = pin.Mould is null ? -1 : _shop.MouldOn(machine, pin.Mould) ?? -1;
        if (!isKnown || !Array.Exists(_shop.ToolingsOf[job], tooling => tooling.Fits(machine) && (mould < 0 || tooling.Mould == mould)))
            return null;
        return new Hold(pin, job, machine, mould, pin.Pieces < _shop.Lots.Batches[job] ? pin.Pieces.Value : 0, isFrozen);
    }

    private readonly struct StartLog(double[] starts) : IStartLog
    {
        public void Note(int index, FuzzyNumber machineFree, FuzzyNumber mouldFree, FuzzyNumber start) => starts[index] = start.Likely;
    }
}

/// <summary>A pin by index. A mould of -1 is any, and 0 pieces are the whole job.</summary>
internal sealed record Hold(Pin Pin, int Job, int Machine, int Mould, long Pieces, bool IsFrozen)
{
    /// <summary>For a step of its job.</summary>
    public bool Fits(Step step) => step.Machine == Machine && (Mould < 0 || step.Mould == Mould) && (Pieces == 0 || step.Pieces == Pieces);
}
