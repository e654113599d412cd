using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>What the news says of a lot. One that is running has an end only if the news gives one.</summary>
internal sealed record Begun(double Start, FuzzyNumber? End, bool IsFinished);

/// <summary>The lots of a schedule that have begun: those in the news, and those that were already running when it was made.</summary>
internal sealed class BegunLots
{
    private readonly Shop _shop;
    private readonly Faults _faults;
    private readonly ILookup<int, JobEvent> _lotsOf;
    private readonly Dictionary<JobEvent, Begun> _begun = new(ReferenceEqualityComparer.Instance);

    public BegunLots(Schedule schedule, News news, Faults faults)
    {
        _shop = schedule.Instance.Shop;
        _faults = faults;
        All = [.. schedule.Timetable.Events.OfType<JobEvent>()];
        _lotsOf = All.ToLookup(lot => (int)lot.Step.Job);
        foreach (var job in news.Finished)
            Add(job.Job, job.Lot, new Begun(job.Start, job.End, IsFinished: true));
        foreach (var job in news.Running)
            Add(job.Job, job.Lot, new Begun(job.Start, job.End, IsFinished: false));
        foreach (var lot in All.Take(_shop.Running.Count))
            _begun.TryAdd(lot, new Begun(lot.Period.Start.Likely, End: null, IsFinished: false));
    }

    /// <summary>Every lot of the schedule, begun or not, in dispatch order.</summary>
    public JobEvent[] All { get; }

    /// <summary>Null if it has not begun.</summary>
    public Begun? this[JobEvent lot] => _begun.GetValueOrDefault(lot);

    public IEnumerable<JobEvent> LotsOf(int job) => _lotsOf[job];

    public static string StateOf(Begun begun) => begun.IsFinished ? "finished" : "running";

    /// <summary>How messages name a lot.</summary>
    public string NameOf(JobEvent lot) => Quote(_shop.Plant.Jobs[lot.Step.Job].Id) + (lot.Step.Pieces > 0 ? $", lot {lot.Lot}" : "");

    private void Add(string id, int? number, Begun begun)
    {
        var place = $"job {Quote(id)}";
        if (!_shop.JobIndex.TryGetValue(id, out var job))
        {
            _faults.AddUnknown(place, $"it is {StateOf(begun)}, but the schedule has no such job.", id, _shop.JobIndex.Keys);
            return;
        }
        var count = _lotsOf[job].Count();
        if (number is null && count > 1)
            _faults.Add(place, $"it is {StateOf(begun)}, but the schedule makes it in {count} lots. List each that has begun, with its lot from 1 to {count}.");
        else if (number < 1 || number > count)
            _faults.Add(place, $"its lot {number} is {StateOf(begun)}, but the schedule makes it in {Count(count, "lot")}. Correct the number.");
        else if (_lotsOf[job].ElementAt((number ?? 1) - 1) is var lot && !_begun.TryAdd(lot, begun))
            _faults.Add($"job {NameOf(lot)}", $"it is {StateOf(_begun[lot])} and also {StateOf(begun)}. Keep one.");
    }
}
