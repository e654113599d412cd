using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Works out which lots of a schedule are pinned or frozen once the news is in.</summary>
internal sealed class Pinning
{
    private readonly Schedule _schedule;
    private readonly RunReports _reports;
    private readonly MouldingInstance _remaining;
    private readonly Faults _faults;
    private readonly Operation[] _waiting;
    private readonly Dictionary<string, long> _piecesLeft;

    /// <param name="schedule">The old plan.</param>
    /// <param name="chronicle">What has become of it.</param>
    /// <param name="remaining">The work that is left.</param>
    /// <param name="options">The new pins and the frozen period.</param>
    /// <param name="faults">Takes the new pins that cannot hold.</param>
    public Pinning(Schedule schedule, Chronicle chronicle, MouldingInstance remaining, ReplanOptions options, Faults faults)
    {
        _schedule = schedule;
        _reports = chronicle.Reports;
        _remaining = remaining;
        _faults = faults;
        _waiting = [.. schedule.Operations.Where((_, place) => _reports.Of(_reports.Lots[place]).Count == 0 && !chronicle.IsCancelled(_reports.Lots[place]))];
        _piecesLeft = remaining.Jobs.ToDictionary(job => job.Id, job => job.Batch);
        foreach (var lot in remaining.Running)
            _piecesLeft[lot.Job] = lot.Pieces is { } pieces ? _piecesLeft[lot.Job] - pieces : 0;

        foreach (var job in options.Unpinned.Where(job => !schedule.Instance.Shop.JobIndex.ContainsKey(job)))
            faults.AddUnknown($"job {Quote(job)}", "it is unpinned, but the schedule has no such job.", job, schedule.Instance.Shop.JobIndex.Keys);
        Pin[] added = [.. options.Pinned.Distinct().SelectMany(PinsOfJob), .. Waiting(options.Pins.Where(IsPossible)).Where(pin => !options.Pinned.Contains(pin.Job))];
        var replaced = options.Unpinned.Concat(added.Select(pin => pin.Job)).ToHashSet();
        Pins = Fitting([.. Waiting(chronicle.History.Pins).Where(pin => !replaced.Contains(pin.Job)), .. added]);

        var pinned = Holds.PinsIn(schedule, Pins);
        var moved = Pins.Except(pinned.Values).Select(pin => pin.Job).ToHashSet();
        var until = options.FrozenUntil > chronicle.History.Now ? options.FrozenUntil : null;
        var frozen = _waiting.Where(lot => lot.SetupStart.Likely < until && !moved.Contains(lot.Job)).ToArray();
        var overruled = frozen.Select(lot => pinned.GetValueOrDefault(lot)).OfType<Pin>().ToHashSet();
        Unfrozen = [.. Pins.Except(overruled)];
        Frozen = Fitting([.. frozen.Select(Pin.Of)]);
    }

    /// <summary>The pins that go on holding.</summary>
    public Pin[] Pins { get; }

    /// <summary>Those of them whose lots are not frozen.</summary>
    public Pin[] Unfrozen { get; }

    public Pin[] Frozen { get; }

    /// <summary>The <see cref="Unfrozen"/> pins, with a plan's starts where it misses theirs by next to nothing; null if it does so nowhere.</summary>
    public Pin[]? EasedTo(Schedule plan)
    {
        var pins = Holds.PinsIn(plan, Unfrozen);
        var starts = new Dictionary<Pin, double>();
        foreach (var lot in plan.Operations)
        {
            if (pins.TryGetValue(lot, out var pin) && pin.Start is { } start
                && Lateness.IsLate(lot.Start.Likely, start) && Moments.AreAlike(_remaining.Shop, lot.Start.Likely, start))
            {
                starts[pin] = lot.Start.Likely;
            }
        }
        return starts.Count == 0 ? null : Array.ConvertAll(Unfrozen, pin => starts.TryGetValue(pin, out var start) ? pin with { Start = start } : pin);
    }

    private IEnumerable<Pin> PinsOfJob(string job)
    {
        var lots = Array.FindAll(_waiting, lot => lot.Job == job);
        if (!_schedule.Instance.Shop.JobIndex.ContainsKey(job))
            _faults.AddUnknown($"job {Quote(job)}", "it is pinned, but the schedule has no such job.", job, _schedule.Instance.Shop.JobIndex.Keys);
        else if (lots.Length == 0 || !_piecesLeft.ContainsKey(job))
            _faults.Add($"job {Quote(job)}", $"it is {StateOf(job)} and also pinned. Keep one.");
        return lots.Select(Pin.Of);
    }

    private string StateOf(string job) =>
        _reports.All.Where(report => report.Job == job).MaxBy(report => report.State) is { } report ? RunReports.WordFor(report.State) : "cancelled";

    private bool IsPossible(Pin pin)
    {
        var place = $"job {Quote(pin.Job)}";
        var shop = _remaining.Shop;
        if (!shop.JobIndex.ContainsKey(pin.Job))
        {
            if (!_schedule.Instance.Shop.JobIndex.ContainsKey(pin.Job))
                _faults.AddUnknown(place, "it is pinned, but there is no such job.", pin.Job, shop.JobIndex.Keys);
            return false;
        }
        var faultsBefore = _faults.Count;
        if (pin.Start is not (null or (>= 0 and <= Limits.Time)))
            _faults.Add(place, $"it is pinned to the start {Number(pin.Start.Value)}. Give a time from 0 on.");
        if (pin.Pieces > PlantHistory.Of(_schedule.Instance).Plant.Jobs.Concat(_remaining.Jobs).Where(job => job.Id == pin.Job).Max(job => job.Batch))
            _faults.Add(place, $"its pin has {Number(pin.Pieces.Value)} pieces, more than its batch. Give fewer, or none for the whole job.");
        Decisions.Place(shop, [new Decision(pin.Job, pin.Machine) { Mould = pin.Mould, Pieces = pin.Pieces }], _faults);
        return _faults.Count == faultsBefore;
    }

    /// <summary>Without those whose lots have begun. One without a start still holds the rest of a stopped lot.</summary>
    private IEnumerable<Pin> Waiting(IEnumerable<Pin> pins)
    {
        Pin[] all = [.. pins];
        var waiting = _waiting.Select(lot => (LotId)lot).ToHashSet();
        var unfinished = _schedule.Operations.Where((_, place) => _reports.LatestOf(_reports.Lots[place]) is null).Select(lot => (LotId)lot).ToHashSet();
        var spent = Holds.PinsIn(_schedule, all).Where(each => !(each.Value.Start is null ? unfinished : waiting).Contains(each.Key)).Select(each => each.Value);
        return all.Except<Pin>(spent, ReferenceEqualityComparer.Instance);
    }

    /// <summary>Those that the rest of their orders still has room for.</summary>
    private Pin[] Fitting(Pin[] pins)
    {
        var left = _piecesLeft.ToDictionary();
        var fitting = new List<Pin>();
        foreach (var pin in new Holds(_remaining, pins, planned: []).All.Select(hold => hold.Pin).Where(pin => left[pin.Job] > 0))
        {
            var pieces = Math.Min(pin.Pieces ?? long.MaxValue, left[pin.Job]);
            fitting.Add(pin.Pieces is null && pieces == _piecesLeft[pin.Job] ? pin : pin with { Pieces = pieces });
            left[pin.Job] -= pieces;
        }
        return [.. fitting];
    }
}
