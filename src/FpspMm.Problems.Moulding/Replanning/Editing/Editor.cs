using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Makes one edit to a schedule's steps, or says why it cannot be made.</summary>
/// <param name="schedule">The schedule, with its locks.</param>
/// <param name="timing">The locks, on an instance that they do not bind.</param>
internal sealed class Editor(Schedule schedule, HeldTiming timing)
{
    private const string Subject = "The edit";

    private readonly Shop _shop = timing.Holds.Instance.Shop;
    private readonly Verdict _before = timing.Judge(schedule.Steps);

    public Step[] Move(LotId lot, string machine, int position, string? mould)
    {
        var place = PlaceOfFree(lot);
        var step = Placed(schedule.Steps[place], machine, mould);
        if (IsOwnPlace(place, step, position - 1))
            return schedule.Steps;
        var sequence = new Sequence(timing, schedule.Steps, place);
        var (first, last) = sequence.PositionsOn(step.Machine);
        if (position - 1 < first || position - 1 > last)
        {
            var reason = position >= 1 && position - 1 < first ? ", where a job is running" : "";
            throw Refusal(lot, $"it cannot take position {position} on {Quote(machine)}{reason}. Give one from {first + 1} to {last + 1}.");
        }
        var arrangement = sequence.With(step, position - 1);
        if (arrangement.Steps is not { } steps)
            throw Refusal(lot, $"it cannot take position {position} on {Quote(machine)}, as {Describe(arrangement.Circle)}. Move that first, or choose another place.");
        return KeepingLocks(lot, _shop.Running.Lead(steps));
    }

    public Step[] Split(LotId lot, long pieces)
    {
        var place = PlaceOfFree(lot);
        var step = schedule.Steps[place];
        var all = _shop.Lots.PiecesOf(step);
        if (pieces < 1 || pieces >= all)
            throw Refusal(lot, $"it has {Count(all, "piece")}, and cannot be split after {Number(pieces)}. Give fewer than that, and at least 1.");
        if (!_shop.Lots.MayHaveSeveral[step.Job] && _shop.Plant.Jobs[step.Job].MinLot is null)
            throw Refusal(lot, "it has to be made in one go. Give the job a minLot to allow lots.");
        var head = step with { Pieces = pieces, MaintainMachine = (byte)(step.MaintainMachine & Step.First), MaintainMould = (byte)(step.MaintainMould & Step.First) };
        Step[] steps = [.. schedule.Steps[..place], head, step with { Pieces = all - pieces }, .. schedule.Steps[(place + 1)..]];
        return KeepingLocks(lot, WithLotsAsWished(steps, step.Job));
    }

    public Step[] Join(LotId lot, LotId other)
    {
        var place = PlaceOfFree(lot);
        var given = PlaceOfFree(other);
        if (lot.Job != other.Job || place == given)
            throw Refusal(lot, $"it cannot be joined with {NameOf(other)}. Name two different lots of one job.");
        Step[] steps = [.. schedule.Steps];
        steps[place] = _shop.Lots.Sized(steps[place], steps[place].Pieces + steps[given].Pieces);
        return KeepingLocks(lot, WithLotsAsWished(new Sequence(timing, steps, given).Rest, steps[place].Job));
    }

    /// <summary>Every move of a lot that can be made, with what the schedule then comes to.</summary>
    public IEnumerable<(Step Step, int Position, double End, Totals Totals)> Moves(LotId lot)
    {
        var place = PlaceOf(lot);
        if (place < _shop.Running.Count || schedule.PinOf(lot) is not null)
            yield break;
        var sequence = new Sequence(timing, schedule.Steps, place);
        foreach (var (step, position) in Openings(_shop, sequence, schedule.Steps[place]))
        {
            var steps = IsOwnPlace(place, step, position) ? schedule.Steps
                : sequence.With(step, position).Steps is { } arranged ? _shop.Running.Lead(arranged)
                : null;
            if (steps is null)
                continue;
            var verdict = timing.Judge(steps, out var lots);
            var end = lots.Where(each => each.Job == step.Job).Max(each => each.End);
            if (verdict.IsNoWorseThan(_before))
                yield return (step, position + 1, end, verdict.Totals);
        }
    }

    /// <summary>A step with each of its moulds, at each position of each machine that the mould fits.</summary>
    public static IEnumerable<(Step Step, int Position)> Openings(Shop shop, Sequence sequence, Step step) =>
        from machine in shop.MachinesOf[step.Job]
        from tooling in shop.ToolingsOf[step.Job]
        where tooling.Fits(machine)
        let range = sequence.PositionsOn(machine)
        from position in Enumerable.Range(range.First, range.Last - range.First + 1)
        select (step with { Machine = (ushort)machine, Mould = (ushort)tooling.Mould }, position);

    public int PlaceOf(LotId lot)
    {
        ArgumentNullException.ThrowIfNull(lot);
        if (!_shop.JobIndex.TryGetValue(lot.Job, out var job))
            throw Refusal(lot, $"the schedule has no such job.{Spelling.Advice(lot.Job, _shop.JobIndex.Keys)}");
        int[] places = [.. Enumerable.Range(0, schedule.Steps.Length).Where(place => schedule.Steps[place].Job == job)];
        return lot.Lot >= 1 && lot.Lot <= places.Length ? places[lot.Lot - 1]
            : throw Refusal(lot, $"the schedule makes the job in {Count(places.Length, "lot")}. Correct the number.");
    }

    public int PlaceOfWaiting(LotId lot) => PlaceOf(lot) is var place && place >= _shop.Running.Count ? place
        : throw Refusal(lot, $"it is running on {Quote(schedule.Operations[place].Machine)}. To take it off, replan with it stopped.");

    private static string NameOf(LotId lot) => $"job {Quote(lot.Job)}{(lot.Lot == 1 ? "" : $", lot {lot.Lot}")}";

    private static InvalidInputException Refusal(LotId lot, string problem) => new(Subject, $"{NameOf(lot)}: {problem}");

    private string Describe(IReadOnlyList<(Step Held, int Awaited)> circle)
    {
        string Id(int job) => Quote(_shop.Plant.Jobs[job].Id);
        var waits = circle.Zip([.. circle.Skip(1), circle[0]], (wait, next) =>
            $"{Id(wait.Held.Job)} follows {Id(wait.Awaited)}, which would {(next.Held.Job == wait.Awaited ? "be next" : $"come after {Id(next.Held.Job)}")} "
            + $"on {Quote(_shop.ResourceIds[next.Held.Machine])}");
        return string.Join(", and ", waits);
    }

    private int PlaceOfFree(LotId lot) => PlaceOfWaiting(lot) is var place && schedule.PinOf(lot) is null ? place : throw Refusal(lot, "it is locked. Unlock it first.");

    private bool IsOwnPlace(int place, Step step, int position) =>
        schedule.Steps[place] is var own && (step.Machine, step.Mould) == (own.Machine, own.Mould)
        && position == schedule.Steps.Take(place).Count(other => other.Machine == own.Machine);

    private Step Placed(Step step, string machine, string? mould)
    {
        ArgumentNullException.ThrowIfNull(machine);
        var faults = new Faults(Subject);
        var keepsMould = mould is null && _shop.MachineIndex.TryGetValue(machine, out var index) && _shop.ToolingOf(step).Fits(index);
        var decision = new Decision(_shop.Plant.Jobs[step.Job].Id, machine) { Mould = keepsMould ? _shop.ResourceIds[step.Mould] : mould };
        var placed = Decisions.Place(_shop, [decision], faults)[0];
        faults.ThrowIfAny();
        return step with { Machine = placed.Machine, Mould = placed.Mould };
    }

    /// <summary>Strict ages may cut other jobs anew, but not the one whose lots were asked for.</summary>
    private Step[] WithLotsAsWished(Step[] wished, int job)
    {
        var steps = _shop.Running.Lead(wished);
        IEnumerable<long> LotsIn(Step[] all) => all.Where(step => step.Job == job).Select(step => step.Pieces);
        if (LotsIn(steps).SequenceEqual(LotsIn(wished)))
            return steps;
        var faults = new Faults(Subject);
        LotCheck.Run(_shop, wished, faults);
        throw faults.ToException();
    }

    private Step[] KeepingLocks(LotId lot, Step[] steps)
    {
        if (timing.Holds.IsEmpty || timing.Judge(steps).IsNoWorseThan(_before))
            return steps;
        var edited = timing.Settle(steps);
        var held = Holds.PinsIn(edited, schedule.Instance.History?.Pins ?? []).ToLookup(each => each.Value, each => edited.Operations.First(timed => each.Key == timed));
        foreach (var operation in schedule.Operations)
        {
            if (schedule.PinOf(operation) is not { } pin)
                continue;
            if (held[pin].MinBy(each => Math.Abs(each.Start.Likely - operation.Start.Likely)) is not { } now || (pin.Pieces is not null && now.Pieces != operation.Pieces))
                throw Refusal(lot, $"a strict maximum age would then cut the locked {NameOf(operation)} otherwise. Unlock that, or choose another place.");
            if (pin.Start is not null && now.Start.Likely is var start && !ScheduleCheck.Agree(start, operation.Start.Likely))
            {
                throw Refusal(lot, $"the locked {NameOf(operation)} would then start at {Moments.Text(_shop, start)} and not at "
                    + $"{Moments.Text(_shop, operation.Start.Likely)}. Unlock that, or choose another place.");
            }
        }
        return steps;
    }
}
