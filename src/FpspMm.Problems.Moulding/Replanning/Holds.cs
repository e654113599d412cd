namespace FpspMm.Problems.Moulding;

/// <summary>A period in which nothing moves.</summary>
/// <param name="Until">Its end.</param>
/// <param name="Lots">Those that were to be set up in it.</param>
/// <param name="Free">The jobs that may begin in it all the same.</param>
internal sealed record Freeze(double Until, IReadOnlyList<Pin> Lots, IReadOnlySet<string> Free);

/// <summary>Pins by index: which lots of a schedule they hold, and what an instance can say of them.</summary>
internal sealed class Holds
{
    private readonly Shop _shop;
    private readonly Freeze? _freeze;
    private readonly HashSet<string> _running;

    /// <param name="instance">Pins of jobs, machines or moulds that it does not have are left out.</param>
    /// <param name="pins">The pins.</param>
    /// <param name="planned">The lots as they were planned, which tells whether a pin is of its job's first.</param>
    /// <param name="freeze">Further pins, which also keep their order on each machine.</param>
    public Holds(MouldingInstance instance, IEnumerable<Pin> pins, IEnumerable<Operation> planned, Freeze? freeze = null)
    {
        Instance = instance;
        _shop = instance.Shop;
        _freeze = freeze;
        _running = [.. instance.Running.Select(lot => lot.Job)];
        var holds = pins.Select(pin => Compile(pin, isFrozen: false)).Concat((freeze?.Lots ?? []).Select(pin => Compile(pin, isFrozen: true)));
        Hold[] byStart = [.. holds.OfType<Hold>().OrderBy(hold => hold.Pin.Start ?? double.PositiveInfinity)];
        var earliest = byStart.DistinctBy(hold => hold.Job).ToHashSet<Hold>(ReferenceEqualityComparer.Instance);
        var lotsOf = planned.ToLookup(lot => lot.Job);
        All = Array.ConvertAll(byStart, hold => hold with { Leads = earliest.Contains(hold) && CanWait(hold, lotsOf[hold.Pin.Job]) });
    }

    public MouldingInstance Instance { get; }

    /// <summary>In the order of their starts.</summary>
    public Hold[] All { get; }

    public bool IsEmpty => All.Length == 0 && (_freeze is null || !Lines.Concerned.Contains(true));

    public HeldLines Lines => field ??= new HeldLines(_shop, All, job => _freeze is { } freeze && !freeze.Free.Contains(Instance.Jobs[job].Id) ? freeze.Until : 0);

    /// <summary>The pin of each lot that has one.</summary>
    public static Dictionary<LotId, Pin> PinsIn(Schedule schedule, IEnumerable<Pin> pins) =>
        new Holds(schedule.Instance, pins, planned: []).PlacesIn(schedule).ToDictionary(each => (LotId)schedule.Operations[each.Place], each => each.Hold.Pin);

    public static LineLot LotAt(Schedule schedule, int place) => LineLot.Of(schedule.Instance.Shop, schedule.Steps[place], place) with
    {
        SetupStart = schedule.Operations[place].SetupStart.Likely,
        Start = schedule.Operations[place].Start.Likely,
    };

    /// <summary>Each hold that has a lot in a schedule of the same jobs, with that lot's place.</summary>
    public IEnumerable<(Hold Hold, int Place)> PlacesIn(Schedule schedule)
    {
        var placesOn = Enumerable.Range(0, schedule.Steps.Length).ToLookup(place => (int)schedule.Steps[place].Machine);
        foreach (var machine in All.Select(hold => hold.Machine).Distinct())
        {
            int[] places = [.. placesOn[machine]];
            int[] ranks = [.. Lines.Match(machine, Array.ConvertAll(places, place => LotAt(schedule, place)))];
            foreach (var index in Enumerable.Range(0, ranks.Length).Where(index => ranks[index] >= 0))
                yield return (Lines.On(machine)[index], places[ranks[index]]);
        }
    }

    /// <summary>The instance with each job that is held whole bound to its machine and mould, and perhaps with later releases.</summary>
    public MouldingInstance Bind(FuzzyNumber[]? releases = null)
    {
        if (All.Length == 0)
            return Instance;
        var ofJob = All.ToLookup(hold => hold.Job);
        var jobs = Instance.Jobs.Select((job, index) =>
            !ofJob.Contains(index) || _running.Contains(job.Id) ? job : Bind(job, [.. ofJob[index]], releases?[index] ?? 0));
        return Instance.ToBuilder(Instance.Machines, Instance.Moulds, jobs).Build().With(Instance.History);
    }

    private static Job Bind(Job job, Hold[] holds, FuzzyNumber release)
    {
        job = job with { Release = FuzzyNumber.Max(job.Release, Decimals.Tidy(release)) };
        if (holds is not [{ Pieces: 0, Pin: var pin }])
            return job;
        job = job with { Machines = [pin.Machine], MinLot = null };
        return pin.Mould is null ? job : job with { Mould = pin.Mould, SpareMoulds = [] };
    }

    /// <summary>A release would also hold back a lot of the job that is running, or that was planned ahead of this one.</summary>
    private bool CanWait(Hold hold, IEnumerable<Operation> lots)
    {
        if (hold.Pin.Start is not { } start || _running.Contains(hold.Pin.Job))
            return false;
        var nearest = lots.MinBy(lot => (lot.Pieces != hold.Pin.Pieces, Math.Abs(lot.Start.Likely - start)));
        return hold.Pieces == 0 || ReferenceEquals(nearest, lots.FirstOrDefault());
    }

    private Hold? Compile(Pin pin, bool isFrozen)
    {
        var isKnown = _shop.JobIndex.TryGetValue(pin.Job, out var job) & _shop.MachineIndex.TryGetValue(pin.Machine, out var machine)
            && (pin.Mould is null || _shop.MouldOn(machine, pin.Mould) is not null);
        var mould = pin.Mould is null ? -1 : _shop.MouldOn(machine, pin.Mould) ?? -1;
        if (!isKnown || !Array.Exists(_shop.ToolingsOf[job], tooling => tooling.Fits(machine) && (mould < 0 || tooling.Mould == mould)))
            return null;
        return new Hold(pin, job, machine, mould, pin.Pieces < _shop.Lots.Batches[job] ? pin.Pieces.Value : 0) { IsFrozen = isFrozen };
    }
}
