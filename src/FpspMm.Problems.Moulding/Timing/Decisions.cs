using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Turns decisions, which name things by id, into steps. Those are of use only if no fault was added.</summary>
internal static class Decisions
{
    /// <summary>Lots with their pieces given stay as they are. A job that leaves them out is cut where strict ages demand.</summary>
    public static Step[] StepsOf(Shop shop, IReadOnlyList<Decision> decisions, Faults faults)
    {
        var faultsBefore = faults.Count;
        var steps = Place(shop, decisions, faults);
        FillInRests(shop, steps);
        if (faults.Count == faultsBefore && shop.Lots.HasStrictAges && CutRests(shop, steps, decisions) is { } cut)
            steps = cut;
        return Checked(shop, steps, faults);
    }

    /// <summary>Every lot stays as it is, and one without its pieces is the whole batch.</summary>
    public static Step[] ExactSteps(Shop shop, IReadOnlyList<Decision> decisions, Faults faults) =>
        Checked(shop, Place(shop, decisions, faults), faults);

    /// <summary>Lots are joined, cut and resized as far as it takes to make them allowed. The running ones go first, and later steps wait their turn.</summary>
    public static Step[] NearestSteps(Shop shop, IReadOnlyList<Decision> decisions, Faults faults)
    {
        var faultsBefore = faults.Count;
        var steps = Place(shop, decisions, faults);
        return Checked(shop, faults.Count == faultsBefore ? shop.Running.Lead(steps) : steps, faults);
    }

    /// <summary>Each decision by itself, with nothing said of whether they make a schedule.</summary>
    public static Step[] Place(Shop shop, IReadOnlyList<Decision> decisions, Faults faults)
    {
        if (decisions.Count > Limits.Operations)
        {
            faults.Add("", Limits.TooMany("operation", decisions.Count, Limits.Operations));
            throw faults.ToException();
        }
        var steps = new List<Step>();
        foreach (var decision in decisions)
        {
            if (shop.JobIndex.TryGetValue(decision.Job, out var job))
                steps.Add(Place(shop, job, decision, shop.Exempt?.NamedBy(decision, steps.Count, shop), faults));
            else
                faults.AddUnknown($"job {Quote(decision.Job)}", "the instance has no such job.", decision.Job, shop.JobIndex.Keys);
        }
        return [.. steps];
    }

    /// <summary>A decision for one of the instance's jobs, with another mould, and then on another machine, if the job does not allow its own.</summary>
    public static Decision Allowed(Shop shop, Decision decision)
    {
        var job = shop.JobIndex[decision.Job];
        var tooling = Array.Find(shop.ToolingsOf[job], each => shop.ResourceIds[each.Mould] == decision.Mould) ?? shop.ToolingsOf[job][0];
        var step = new Step(job, tooling.Machines[0], tooling.Mould);
        if (shop.MachineIndex.TryGetValue(decision.Machine, out var machine))
            shop.TryMove(ref step, machine);
        return decision with { Machine = shop.ResourceIds[step.Machine], Mould = shop.ResourceIds[step.Mould] };
    }

    private static Step[] Checked(Shop shop, Step[] steps, Faults faults)
    {
        LotCheck.Run(shop, steps, faults);
        shop.Running.Check(steps, faults);
        shop.LaterSteps?.Check(shop.Running.AreFirstIn(steps) ? steps.AsSpan(shop.Running.Count) : steps, faults);
        return steps;
    }

    private static Step Place(Shop shop, int job, Decision decision, Step? exempt, Faults faults)
    {
        string Where() => $"job {Quote(decision.Job)}";
        var tooling = shop.ToolingsOf[job][0];
        var step = new Step(job, tooling.Machines[0], tooling.Mould)
        {
            MaintainMachine = Step.Flags(decision.MaintainMachine, decision.MaintainMachineFirst),
            MaintainMould = Step.Flags(decision.MaintainMould, decision.MaintainMouldFirst),
        };
        if (exempt is { } running)
        {
            step.Machine = running.Machine;
            step.Mould = running.Mould;
        }
        else if (!shop.MachineIndex.TryGetValue(decision.Machine, out var machine) || !shop.TryMove(ref step, machine))
        {
            var allowed = shop.MachinesOf[job].Select(each => shop.ResourceIds[each]);
            faults.AddUnknown(Where(), $"it may not run on {Quote(decision.Machine)}.", decision.Machine, allowed);
        }
        else if (decision.Mould is { } id)
        {
            if (shop.MouldOn(machine, id) is { } mould && shop.Allows(step with { Mould = (ushort)mould }))
                step.Mould = (ushort)mould;
            else
                faults.Add(Where(), WrongMould(shop.Plant.Jobs[job], id, decision.Machine));
        }
        if (decision.Pieces < 1)
            faults.Add(Where(), $"a lot has {Number(decision.Pieces.Value)} pieces. Give 1 or more.");
        return decision.Pieces is { } pieces and >= 1 ? shop.Lots.Sized(step, pieces) : step;
    }

    private static string WrongMould(Job job, string mould, string machine) =>
        !job.HasMould ? $"it needs no mould, but is given {Quote(mould)}. Leave that out."
        : mould == Job.NoMould ? $"its mould is missing. Add one that fits {Quote(machine)}."
        : $"it cannot be made with {Quote(mould)} on {Quote(machine)}. Use one of its moulds that fits that machine.";

    /// <summary>A job's only step without pieces gets what its others leave.</summary>
    private static void FillInRests(Shop shop, Step[] steps)
    {
        double[] rests = [.. shop.Lots.Batches.Select(batch => (double)batch)];
        foreach (var step in steps)
            rests[step.Job] -= step.Pieces;
        foreach (ref var step in steps.AsSpan())
        {
            if (step.Pieces == 0 && rests[step.Job] >= 1)
                step = shop.Lots.Sized(step, (long)rests[step.Job]);
        }
    }

    /// <summary>The steps with each job's last one cut, if it left its pieces out; null if more than that is amiss.</summary>
    private static Step[]? CutRests(Shop shop, Step[] steps, IReadOnlyList<Decision> decisions)
    {
        var cut = LotCutter.Cut(shop, steps, shop.Running.AreFirstIn(steps) ? shop.Running.Count : 0);
        var lotsOf = cut.ToLookup(step => (int)step.Job, step => (long?)shop.Lots.PiecesOf(step));
        var wishesOf = decisions.ToLookup(decision => shop.JobIndex[decision.Job], decision => decision.Pieces);
        bool IsKept(int job)
        {
            long?[] wishes = [.. wishesOf[job]];
            return wishes is [.. var given, null] ? lotsOf[job].Take(given.Length).SequenceEqual(given) : lotsOf[job].SequenceEqual(wishes);
        }
        return wishesOf.Count == shop.JobCount && Enumerable.Range(0, shop.JobCount).All(IsKept) ? cut : null;
    }
}
