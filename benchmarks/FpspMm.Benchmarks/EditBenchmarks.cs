using BenchmarkDotNet.Attributes;
using FpspMm.Problems.Moulding;

namespace FpspMm.Benchmarks;

/// <summary>An edit of a busy plant's 400 jobs with all that it changed, beside timing the same plan from its decisions.</summary>
public class EditBenchmarks
{
    private readonly PlanningBoard _free;
    private readonly PlanningBoard _locked;
    private readonly Operation _lot;
    private readonly Placement _place;

    public EditBenchmarks()
    {
        var plan = MouldingInstance.Load("benchmarks/instances/works-400.json").Solve(Budget.Evaluations(100_000)).Recommended;
        _free = new PlanningBoard(plan);
        _locked = plan.Operations.OrderBy(lot => lot.Start).Take(20).Aggregate(_free, (board, lot) => board.Lock(lot));
        _lot = plan.Operations.MaxBy(lot => lot.Start) ?? plan.Operations[0];
        _place = _locked.PlacesFor(_lot)[0];
    }

    [Benchmark(Baseline = true)]
    public int TimeDecisions() => _free.Schedule.Instance.CreateSchedule(_free.Schedule.Decisions).Operations.Count;

    [Benchmark]
    public int Move() => MoveOn(_free);

    [Benchmark]
    public int MoveAmongLocks() => MoveOn(_locked);

    [Benchmark]
    public int ListPlaces() => _locked.PlacesFor(_lot).Count;

    private int MoveOn(PlanningBoard board)
    {
        var moved = board.Move(_lot, _place.Machine, _place.Position, _place.Mould);
        return moved.Changes.Count + moved.OrderChanges.Count + moved.ObjectiveChanges.Count;
    }
}
