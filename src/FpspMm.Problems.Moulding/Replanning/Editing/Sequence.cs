namespace FpspMm.Problems.Moulding;

/// <summary>A schedule's steps with one taken out, ready to have it put back at any place of any machine.</summary>
internal sealed class Sequence
{
    private readonly Shop _shop;
    private readonly Step[] _steps;
    private readonly LineLot[] _periods;
    private readonly HashSet<int> _maintainedFirst = [];
    private readonly ILookup<int, int> _placesOn;

    /// <param name="timing">The instance and its pins.</param>
    /// <param name="steps">The schedule.</param>
    /// <param name="taken">The place of the step to take out, if any.</param>
    public Sequence(HeldTiming timing, Step[] steps, int? taken)
    {
        _shop = timing.Holds.Instance.Shop;
        _steps = [.. steps];
        NoteFirstMaintenance();
        if (taken is { } place)
        {
            HandOnMaintenance(place, _steps[place].Machine);
            _steps = [.. _steps[..place], .. _steps[(place + 1)..]];
        }
        timing.Judge(WithFirstMaintenance([.. _steps]), out _periods);

        // What follows the step that was taken out would else seem free to start early.
        if (taken is { } gap && _shop.LaterSteps is not null)
        {
            timing.Judge(steps, out var periods);
            _periods = [.. periods[..gap], .. periods[(gap + 1)..]];
        }

        // Without pools this changes no time, and it lets a lot take its turn with its mould by the clock.
        if (!_shop.Pools.AreUsed)
            SortByStart();
        _placesOn = Enumerable.Range(0, _steps.Length).ToLookup(each => (int)_steps[each].Machine);
    }

    /// <summary>The steps without the one that was taken out.</summary>
    public Step[] Rest => WithFirstMaintenance([.. _steps]);

    /// <summary>The positions on a machine, from 0, that a lot may take: any but ahead of a running one.</summary>
    public (int First, int Last) PositionsOn(int machine) => (_placesOn[machine].Count(place => place < _shop.Running.Count), _placesOn[machine].Count());

    /// <summary>The steps with one more. Among the other machines' lots it comes when its own machine and the steps before it are ready for it.</summary>
    public Arrangement With(Step step, int position)
    {
        var before = position == 0 ? -1 : _placesOn[step.Machine].ElementAt(position - 1);
        var after = _placesOn[step.Machine].Append(_steps.Length).ElementAt(position);
        var free = before < 0 ? _shop.Resources[step.Machine].AvailableFrom.Likely : _periods[before].End;
        var ready = Math.Max(free, Math.Max(_shop.Rules.Terms[step.Job].Release.Likely, HandoverTo(step.Job)));
        var place = Math.Max(before + 1, _shop.Running.Count);
        while (place < after && _periods[place].SetupStart < ready)
            place++;
        var arrangement = Arrangement.Of(_shop, Inserted(step, place));
        return arrangement.Steps is { } steps ? arrangement with { Steps = WithFirstMaintenance(steps) } : arrangement;
    }

    /// <summary>The steps with one more behind all others, where it holds none of them up.</summary>
    public Step[] WithLast(Step step) => WithFirstMaintenance(Inserted(step, _steps.Length));

    private Step[] Inserted(Step step, int place)
    {
        step.MaintainMachine = 0;
        step.MaintainMould &= Step.After;
        return [.. _steps.AsSpan(0, place), step, .. _steps.AsSpan(place)];
    }

    private double HandoverTo(int job)
    {
        if (_shop.LaterSteps is not { } laterSteps)
            return 0;
        var ends = _periods.Where((_, place) => laterSteps.Before[job].Contains(_steps[place].Job)).Select(period => period.End);
        return ends.DefaultIfEmpty().Max() + laterSteps.Lags[job].Likely;
    }

    private void NoteFirstMaintenance()
    {
        var hasWorked = new bool[_shop.ResourceCount];
        foreach (ref var step in _steps.AsSpan())
        {
            foreach (var resource in (ReadOnlySpan<int>)[step.Machine, step.Mould])
            {
                if (!hasWorked[resource] && (step.FlagsOf(resource) & Step.First) != 0)
                    _maintainedFirst.Add(resource);
                hasWorked[resource] = true;
                step.FlagsOf(resource) &= Step.After;
            }
        }
    }

    private Step[] WithFirstMaintenance(Step[] steps)
    {
        foreach (var resource in _maintainedFirst)
        {
            if (Array.FindIndex(steps, step => step.Machine == resource || step.Mould == resource) is var first and >= 0)
                steps[first].FlagsOf(resource) |= Step.First;
        }
        return steps;
    }

    /// <summary>A machine's maintenance stays where it was in its order.</summary>
    private void HandOnMaintenance(int place, int machine)
    {
        var before = Array.FindLastIndex(_steps[..place], step => step.Machine == machine);
        if (before >= 0)
            _steps[before].MaintainMachine |= _steps[place].MaintainMachine;
    }

    private void SortByStart()
    {
        var first = _shop.Running.Count;
        var order = StableOrder.Of(Array.ConvertAll(_periods[first..], period => period.SetupStart));
        Array.ConvertAll(order, index => _steps[first + index]).CopyTo(_steps, first);
        Array.ConvertAll(order, index => _periods[first + index]).CopyTo(_periods, first);
    }
}
