namespace FpspMm.Problems.Moulding;

/// <summary>
/// Builds a schedule under the plant rules. Jobs go by due date, gathered by mould over a random horizon, from none to all; each takes
/// the machine and mould with which it ends soonest, counting set-up time as dearer than other time.
/// </summary>
internal sealed class CampaignStart(Shop shop, RandomSource random)
{
    private readonly double _setupPrice = Math.Pow(300, random.NextDouble());

    // Bounds the cost on very large plants, where a sample of the machines holds a good one anyway.
    private readonly int _mostMachines = Math.Max(8, 500_000 / shop.JobCount);
    private readonly Dictionary<int, int> _lastMachineOf = [];

    public Step[] Build()
    {
        var steps = new Step[shop.JobCount];
        var lastPlaceOf = new int[shop.ResourceCount];
        var state = FloorState.StartIn(shop, new byte[shop.StartingState.Length]);
        var floor = new Floor(shop, state);
        var place = 0;
        int[] order = [.. Order()];
        foreach (var job in shop.LaterSteps?.Sorted(order, job => job) ?? [.. order])
        {
            ref var step = ref steps[place];
            step = Cheapest(job, floor);
            _lastMachineOf[step.Mould] = step.Machine;
            foreach (var resource in (ReadOnlySpan<int>)[step.Machine, step.Mould])
            {
                var (age, wear) = (state.Resources[resource].Age.Worst, shop.WearOf[resource]);
                if (age + shop.WorkOf(step, resource).WorstAge > wear.EconomicalAge && floor.Maintain(resource, isPlanned: true) is not null)
                {
                    if (state.Mountings[resource].HasWorked)
                        steps[lastPlaceOf[resource]].FlagsOf(resource) |= Step.After;
                    else
                        step.FlagsOf(resource) |= Step.First;
                }
                lastPlaceOf[resource] = place;
            }
            floor.Produce(step, out _);
            floor.Maintain(step.Machine, isPlanned: false);
            floor.Maintain(step.Mould, isPlanned: false);
            place++;
        }
        return steps;
    }

    private IEnumerable<int> Order()
    {
        var terms = shop.Rules.Terms;
        var length = shop.MeanWork * shop.JobCount / shop.MachineCount + terms.Max(each => each.Release.Likely);
        var urgencies = Array.ConvertAll(terms, each => double.IsFinite(each.FirstDate) ? each.FirstDate : each.Release.Likely + length);
        urgencies = shop.LaterSteps?.PassedBack(urgencies, job => shop.Durations[job].Likely) ?? urgencies;
        double Urgency(int job) => urgencies[job];

        // A job without a mould is a campaign of its own.
        int CampaignOf(int job) => shop.Plant.Jobs[job].HasMould ? shop.ToolingsOf[job][0].Mould : ~job;
        var horizon = (length + 1e-9) * Math.Pow(100, random.NextDouble(-0.9, 0.2));
        return Enumerable.Range(0, shop.JobCount)
            .GroupBy(job => (CampaignOf(job), Math.Floor(terms[job].Release.Likely / horizon)))
            // Long campaigns go a little earlier, or they would end last.
            .Select(campaign => (Jobs: campaign, Key: campaign.Min(Urgency) - random.NextDouble() * campaign.Sum(job => shop.Durations[job].Likely)))
            .OrderBy(campaign => campaign.Key)
            .SelectMany(campaign => campaign.Jobs.OrderBy(Urgency).ThenBy(job => terms[job].Family));
    }

    private int[] MachinesToTry(Tooling tooling)
    {
        if (tooling.Machines.Length <= _mostMachines)
            return tooling.Machines;
        int[] sample = [.. Enumerable.Range(0, _mostMachines).Select(_ => tooling.Machines[random.Next(tooling.Machines.Length)])];
        return _lastMachineOf.TryGetValue(tooling.Mould, out var last) && tooling.Fits(last) ? [last, .. sample] : sample;
    }

    private Step Cheapest(int job, Floor floor)
    {
        var (cheapest, leastCost) = (default(Step), double.PositiveInfinity);
        foreach (var tooling in shop.ToolingsOf[job])
        {
            foreach (var machine in MachinesToTry(tooling))
            {
                var step = new Step(job, machine, tooling.Mould);
                var (mounting, changeover) = floor.SetupOf(step);
                var setup = mounting + changeover;
                var production = shop.Calendars.Of(machine, tooling.Mould).Work(floor.ReadyFor(step), setup, tooling.DurationOn(machine), out _);
                var cost = production.End.Expected + _setupPrice * setup.Expected;
                if (cost < leastCost)
                    (cheapest, leastCost) = (step, cost);
            }
        }
        return cheapest;
    }
}
