namespace FpspMm.Problems.Moulding;

/// <summary>Carries an old plan's decisions over to the work that is left, changing only what the news and the pins demand.</summary>
internal sealed class CarryingOn
{
    private readonly MouldingInstance _remaining;
    private readonly Shop _shop;
    private readonly List<Decision> _decisions = [];

    public CarryingOn(Schedule schedule, Chronicle chronicle, MouldingInstance remaining)
    {
        _remaining = remaining;
        _shop = remaining.Shop;
        var reports = chronicle.Reports;

        // Maintenance that the plan's worst ages forced is kept too, though the real ages may not force it.
        var maintained = schedule.Maintenance.Select(each => (each.Kind, each.After, each.Lot)).ToHashSet();
        Decision[] decisions =
        [
            .. schedule.Decisions.Zip(schedule.Operations, (decision, lot) => decision with
            {
                MaintainMachine = maintained.Contains((ResourceKind.Machine, lot.Job, lot.Lot)),
                MaintainMould = maintained.Contains((ResourceKind.Mould, lot.Job, lot.Lot)),
            }),
        ];
        var places = Enumerable.Range(0, reports.Lots.Length).Where(place => !chronicle.IsCancelled(reports.Lots[place])).ToArray();
        var running = places.Where(place => reports.LatestOf(reports.Lots[place]) is { State: RunState.Running })
            .ToDictionary(place => reports.LatestOf(reports.Lots[place])?.Machine ?? "");
        foreach (var lot in remaining.Running)
        {
            var planned = running.TryGetValue(lot.Machine, out var place) ? decisions[place] : null;
            _decisions.Add(lot.ToDecision() with
            {
                MaintainMachine = planned is { MaintainMachine: true } && planned.Machine == lot.Machine,
                MaintainMould = planned is { MaintainMould: true } && planned.Mould == lot.Mould,
            });
            if (planned is not null)
                Old.Add(schedule.Operations[place]);
        }
        foreach (var place in places.Where(place => reports.LatestOf(reports.Lots[place]) is null && _shop.JobIndex.ContainsKey(decisions[place].Job)))
        {
            var lot = reports.Lots[place];
            var made = reports.Of(lot).Sum(stopped => stopped.Made - (stopped.Earlier?.Made ?? 0)) ?? 0;
            _decisions.Add(decisions[place] with { Pieces = Math.Max(1, schedule.Instance.Shop.Lots.PiecesOf(lot.Step) - made) });
            Old.Add(schedule.Operations[place]);
        }
    }

    /// <summary>The lots that are not finished, as they were planned: the running ones first.</summary>
    public List<Operation> Old { get; } = [];

    /// <param name="holds">The pins, on the instance that is to be searched.</param>
    /// <param name="awaited">The maintenance that was due and has not begun.</param>
    public Schedule ScheduleOn(Holds holds, IEnumerable<Overhaul> awaited)
    {
        AddOthers();
        var taken = new HashSet<int>(Enumerable.Range(0, _remaining.Running.Count));
        for (var index = 0; index < holds.Count; index++)
            Apply(holds[index], taken);
        var due = awaited.Select(each => (each.Kind, each.Resource)).ToHashSet();
        var allowed = _decisions.Select((decision, place) => place < _remaining.Running.Count ? decision : Decisions.Allowed(holds.Instance.Shop, decision));
        var decisions = allowed.Select(decision => decision with
        {
            MaintainMachineFirst = due.Contains((ResourceKind.Machine, decision.Machine)),
            MaintainMouldFirst = due.Contains((ResourceKind.Mould, decision.Mould ?? "")),
        });
        return holds.Instance.NearestSchedule([.. decisions]);
    }

    /// <summary>Each job without a lot goes to whichever of its machines the old plan frees first.</summary>
    private void AddOthers()
    {
        var ends = Array.ConvertAll(_shop.Resources[.._shop.MachineCount], machine => machine.AvailableFrom.Likely);
        foreach (var operation in Old)
        {
            if (_shop.MachineIndex.TryGetValue(operation.Machine, out var machine))
                ends[machine] = Math.Max(ends[machine], operation.End.Likely);
        }
        var planned = _decisions.Select(decision => _shop.JobIndex[decision.Job]).ToHashSet();
        foreach (var job in Enumerable.Range(0, _shop.JobCount).Except(planned))
        {
            var machine = _shop.MachinesOf[job].MinBy(each => ends[each]);
            ends[machine] += _shop.Durations[job].Likely;
            _decisions.Add(new Decision(_remaining.Jobs[job].Id, _shop.ResourceIds[machine]));
        }
    }

    /// <summary>Puts the lot that is most like a hold where the hold wants it; or all of them, if it holds the whole job.</summary>
    private void Apply(Hold hold, HashSet<int> taken)
    {
        var pin = hold.Pin;
        var lots = Enumerable.Range(0, _decisions.Count).Where(place => _decisions[place].Job == pin.Job && !taken.Contains(place))
            .OrderBy(place => (_decisions[place].Pieces != pin.Pieces, _decisions[place].Machine != pin.Machine));
        foreach (var place in lots.Take(hold.Pieces == 0 ? int.MaxValue : 1).ToArray())
        {
            var lot = _decisions[place];
            _decisions[place] = lot with { Machine = pin.Machine, Mould = pin.Mould ?? lot.Mould, Pieces = hold.Pieces == 0 ? lot.Pieces : hold.Pieces };
            taken.Add(place);
        }
    }
}
