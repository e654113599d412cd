using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>The running lots that go on against a rule; see <see cref="RunningLot.IsExempt"/>. Each is the first lot on its machine.</summary>
internal sealed class ExemptLots
{
    // By place among the running lots; null for one that is not exempt.
    private readonly Step?[] _steps;
    private readonly bool[] _isHeld;
    private readonly HashSet<(int Job, int Lot)> _lots = [];

    private ExemptLots(Shop shop)
    {
        _steps = [.. shop.Plant.Running.Select(lot => lot.IsExempt ? StepOf(lot, shop) : null)];
        _isHeld = new bool[shop.ResourceCount];
        for (var place = 0; place < _steps.Length; place++)
        {
            if (_steps[place] is not { } step)
                continue;
            _isHeld[step.Machine] = _isHeld[step.Mould] = true;
            var id = shop.Plant.Running[place].Job;
            _lots.Add((step.Job, shop.Plant.Running.Take(place + 1).Count(lot => lot.Job == id)));
        }
    }

    public IEnumerable<Step> Steps => _steps.OfType<Step>();

    /// <summary>Null if there are none. The shop needs no more than its indices and toolings.</summary>
    public static ExemptLots? Of(Shop shop) => shop.Plant.Running.Any(lot => lot.IsExempt) ? new ExemptLots(shop) : null;

    /// <summary>Whether a machine's or a mould's first lot is exempt.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Hold(int resource) => _isHeld[resource];

    public bool Include(JobEvent lot) => _lots.Contains((lot.Step.Job, lot.Lot));

    /// <summary>The exempt lot that a decision names, if it stands at that lot's place.</summary>
    public Step? NamedBy(Decision decision, int place, Shop shop)
    {
        if (place >= _steps.Length || _steps[place] is not { } step)
            return null;
        var lot = shop.Plant.Running[place];
        var batch = shop.Lots.Batches[step.Job];
        var isSame = decision.Job == lot.Job && decision.Machine == lot.Machine && (decision.Pieces ?? batch) == (lot.Pieces ?? batch);
        return isSame && (decision.Mould is null || decision.Mould == shop.ResourceIds[step.Mould]) ? step : null;
    }

    /// <summary>The plant with its rules widened until the exempt lots keep them, so that what bounds its schedules bounds ours.</summary>
    public Plant Widened(Shop shop)
    {
        Job[] jobs = [.. shop.Plant.Jobs];
        Resource[] resources = [.. shop.Resources];
        foreach (var step in Steps)
        {
            var (job, mould) = Straying.Allow(jobs[step.Job], (Mould)resources[step.Mould], shop.ResourceIds[step.Machine]);
            jobs[step.Job] = job.FollowingOnly(_ => false) with { Release = 0, RunNeeds = ValueMap<double>.None };
            resources[step.Mould] = mould with { Maintenance = MaintenancePolicy.None };
            resources[step.Machine] = resources[step.Machine] with { Maintenance = MaintenancePolicy.None };
        }
        return shop.Plant with
        {
            Jobs = jobs,
            Machines = [.. resources.OfType<Machine>()],
            Moulds = [.. resources.Take(shop.NamedResourceCount).OfType<Mould>()],
        };
    }

    /// <summary>Null for a lot that no plant could run. It is then placed like any other, which names the fault.</summary>
    private static Step? StepOf(RunningLot lot, Shop shop)
    {
        if (!shop.JobIndex.TryGetValue(lot.Job, out var index) || !shop.MachineIndex.TryGetValue(lot.Machine, out var machine))
            return null;
        var job = shop.Plant.Jobs[index];
        var fitting = Array.Find(shop.ToolingsOf[index], tooling => tooling.Fits(machine));
        if (shop.MouldOn(machine, lot.Mould ?? (fitting is null ? job.Mould : shop.ResourceIds[fitting.Mould])) is not { } mould)
            return null;
        var isPossible = job.HasMould ? !shop.IsStandIn(mould) && shop.Plant.Machines[machine].TakesMoulds : shop.IsStandIn(mould);
        return isPossible && job.UnitTimeWith((Mould)shop.Resources[mould], lot.Machine) is not null ? new Step(index, machine, mould) : null;
    }
}
