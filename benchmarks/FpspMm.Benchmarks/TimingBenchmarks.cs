using BenchmarkDotNet.Attributes;
using FpspMm.Problems.Moulding;

namespace FpspMm.Benchmarks;

/// <summary>Time per job over 1,024 random plans of a 60x9x15 instance, taken in turn so that no branch can be learnt.</summary>
public class TimingBenchmarks
{
    private const int Jobs = 60, Machines = 9, Moulds = 15, Plans = 1024;

    private readonly Schedule[] _schedules = new Schedule[Plans];
    private readonly PlainStep[][] _plainPlans = new PlainStep[Plans][];
    private readonly double[][] _positions = new double[Plans][];
    private readonly IRealProblem<Schedule> _problem;

    public TimingBenchmarks()
    {
        var builder = InstanceGenerator.Generate(Jobs, Machines, Moulds, seed: 1).ToBuilder();
        for (var i = 0; i < Jobs; i++)
            builder.Jobs[i] = builder.Jobs[i] with { Machines = null };
        var (plant, random) = (builder.Build(), new RandomSource(1));
        _problem = (IRealProblem<Schedule>)plant.AsProblem(ScheduleEncoding.Paper);
        for (var i = 0; i < Plans; i++)
        {
            random.Fill(_positions[i] = new double[_problem.Bounds.Count]);
            _schedules[i] = _problem.Decode(_positions[i]);
            _plainPlans[i] = [.. _problem.Decode(_positions[i]).Decisions.Select(decision => PlainStep.Of(plant, decision))];
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Plans * Jobs)]
    public double PlainScalarTiming() => _plainPlans.Sum(PlainMakespan);

    [Benchmark(OperationsPerInvoke = Plans * Jobs)]
    public object Timing() => Problem.Real([(0, 1)], _problem.Objectives, (_, card) =>
    {
        // A schedule keeps its own makespan, so reading that would time nothing.
        foreach (var schedule in _schedules)
            _problem.Evaluate(schedule, card);
    }).Evaluate([0]);

    [Benchmark(OperationsPerInvoke = Plans * Jobs)]
    public object DecodingAndTiming() => Problem.Real([(0, 1)], _problem.Objectives, (_, card) =>
    {
        foreach (var position in _positions)
            _problem.EvaluatePosition(position, card);
    }).Evaluate([0]);

    private static double PlainMakespan(PlainStep[] plan)
    {
        Span<double> free = stackalloc double[3 * (Machines + Moulds)], age = stackalloc double[3 * (Machines + Moulds)];
        var makespan = 0.0;
        foreach (var step in plan)
        {
            for (var c = 0; c < 3; c++)
            {
                int machine = 3 * step.Machine + c, mould = 3 * step.Mould + c;
                free[machine] = free[mould] = Math.Max(free[machine], free[mould]) + step.Lasts[c];
                (age[machine], age[mould]) = (age[machine] + step.Lasts[c], age[mould] + step.Lasts[c]);
            }
            makespan = Math.Max(makespan, free[3 * step.Machine + 1]);
            Maintain(free.Slice(3 * step.Machine, 3), age.Slice(3 * step.Machine, 3), step.MaintainMachine, (180, 420, 600), 1.0 / 3);
            Maintain(free.Slice(3 * step.Mould, 3), age.Slice(3 * step.Mould, 3), step.MaintainMould, (120, 280, 400), 0.5);
        }
        return makespan;
    }

    private static void Maintain(Span<double> free, Span<double> age, bool isPlanned, (double Young, double Middle, double Old) limits, double perAge)
    {
        var worst = age[2];
        if (!isPlanned && worst < limits.Old)
            return;
        for (var c = 0; c < 3; c++)
            free[c] += worst <= limits.Young ? 150 : worst > limits.Old ? 720 : (worst <= limits.Middle ? 94 : 160) + perAge * age[c];
        age.Clear();
    }

    private readonly record struct PlainStep(int Machine, int Mould, double[] Lasts, bool MaintainMachine, bool MaintainMould)
    {
        public static PlainStep Of(MouldingInstance plant, Decision decision)
        {
            var job = plant.Jobs.Single(job => job.Id == decision.Job);
            var (mould, index) = plant.Moulds.Select((mould, i) => (mould, i)).Single(each => each.mould.Id == job.Mould);
            var (best, likely, worst) = mould.UnitTime.GetValueOrDefault() * job.Batch;
            var machine = plant.Machines.TakeWhile(machine => machine.Id != decision.Machine).Count();
            return new PlainStep(machine, Machines + index, [best, likely, worst], decision.MaintainMachine, decision.MaintainMould);
        }
    }
}
