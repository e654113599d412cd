using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>The lots that are on their machines at the start. Every schedule begins with them, and maintains nothing before them.</summary>
internal sealed class RunningLots
{
    private readonly Shop _shop;
    private readonly Step[] _steps;

    public RunningLots(Shop shop, Faults faults)
    {
        _shop = shop;
        var faultsBefore = faults.Count;
        faults.Scope = "running: ";
        _steps = Decisions.Place(shop, [.. shop.Plant.Running.Select(lot => lot.ToDecision())], faults);
        if (faults.Count == faultsBefore)
            CheckClashes(faults);
        CheckStepsBefore(faults);
        if (faults.Count == faultsBefore && _steps.Length > 0)
            LotCheck.Run(shop, Lead([.. shop.ToolingsOf.Select(AnyStep)]), faults);
        faults.Scope = "";
    }

    public int Count => _steps.Length;

    public bool AreFirstIn(ReadOnlySpan<Step> steps) => FirstOutOfPlace(steps) < 0;

    public void Check(ReadOnlySpan<Step> steps, Faults faults)
    {
        if (FirstOutOfPlace(steps) is var place and >= 0 && _steps[place] is var step)
        {
            faults.Add($"job {Quote(_shop.Plant.Jobs[step.Job].Id)}",
                $"{Number(_shop.Lots.PiecesOf(step))} pieces of it are running on {Quote(_shop.ResourceIds[step.Machine])}"
                + (_shop.IsStandIn(step.Mould) ? "" : $" with {Quote(_shop.ResourceIds[step.Mould])}")
                + $". Make that operation number {place + 1}, with no maintenance before it.");
        }
    }

    /// <summary>Any steps that name every job, with the running lots put first, later steps after what they follow, and all lots made allowed.</summary>
    public Step[] Lead(Step[] steps)
    {
        steps = _shop.LaterSteps?.Sorted(steps) ?? steps;
        if (_steps.Length == 0)
        {
            var areWhole = !_shop.Lots.AreUsed && steps.Length == _shop.JobCount && Array.TrueForAll(steps, step => step.Pieces == 0);
            return areWhole ? steps : LotCutter.Cut(_shop, steps, fixedCount: 0);
        }
        Step[] lead = [.. _steps];
        long[] rests = [.. _shop.Lots.Batches];
        foreach (var step in lead)
            rests[step.Job] -= _shop.Lots.PiecesOf(step);
        var counts = new int[_shop.JobCount];
        foreach (var step in steps)
            counts[step.Job]++;

        var others = new List<Step>(steps.Length);
        List<int> unmatched = [.. Enumerable.Range(0, lead.Length)];
        foreach (var step in steps)
        {
            var match = unmatched.FindIndex(place => IsSameLot(lead[place], step));
            if (match >= 0)
            {
                lead[unmatched[match]] = WithoutFirstMaintenance(step);
                unmatched.RemoveAt(match);
            }

            // A job with a rest keeps a step to make it.
            var isSpare = rests[step.Job] == 0 || (match >= 0 && --counts[step.Job] > 0);
            if (!isSpare)
                others.Add(step);
        }
        return LotCutter.Cut(_shop, [.. lead, .. others], fixedCount: lead.Length);
    }

    private static Step AnyStep(Tooling[] toolings, int job) => new(job, toolings[0].Machines[0], toolings[0].Mould);

    private static bool IsSameLot(Step first, Step second) =>
        first.Job == second.Job && first.Machine == second.Machine && first.Mould == second.Mould && first.Pieces == second.Pieces;

    private static Step WithoutFirstMaintenance(Step step) => step with
    {
        MaintainMachine = (byte)(step.MaintainMachine & Step.After),
        MaintainMould = (byte)(step.MaintainMould & Step.After),
    };

    private int FirstOutOfPlace(ReadOnlySpan<Step> steps)
    {
        for (var place = 0; place < _steps.Length; place++)
        {
            var isInPlace = place < steps.Length && IsSameLot(_steps[place], steps[place]);
            if (!isInPlace || ((steps[place].MaintainMachine | steps[place].MaintainMould) & Step.First) != 0)
                return place;
        }
        return -1;
    }

    private void CheckStepsBefore(Faults faults)
    {
        foreach (var job in _steps.Select(step => _shop.Plant.Jobs[step.Job]).Where(job => job.Follows.Count > 0))
        {
            faults.Add($"job {Quote(job.Id)}",
                $"it is running, but follows {Quote(job.Follows[0])}, which is still to be made. Let it follow nothing, or take it off its machine.");
        }
    }

    private void CheckClashes(Faults faults)
    {
        var holders = new Dictionary<int, int>();
        foreach (var step in _steps)
        {
            foreach (var resource in (ReadOnlySpan<int>)[step.Machine, step.Mould])
            {
                if (holders.TryAdd(resource, step.Job))
                    continue;
                faults.Add($"job {Quote(_shop.Plant.Jobs[step.Job].Id)}",
                    $"{Quote(_shop.ResourceIds[resource])} is already running {Quote(_shop.Plant.Jobs[holders[resource]].Id)}. Keep one.");
            }
        }
        foreach (var lots in _steps.GroupBy(step => step.Job))
        {
            if (lots.Sum(step => (double)_shop.Lots.PiecesOf(step)) is var pieces && pieces > _shop.Lots.Batches[lots.Key])
                faults.Add($"job {Quote(_shop.Plant.Jobs[lots.Key].Id)}", $"{Number(pieces)} pieces are running, more than its batch. Give fewer.");
        }
    }
}
