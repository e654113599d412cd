using MathNet.Numerics.Distributions;

namespace FpspMm.Problems.Moulding;

/// <summary>Plays a schedule's events with crisp times drawn from the triangles.</summary>
internal sealed class Simulation(Schedule schedule, SimulationOptions options)
{
    private readonly Shop _shop = schedule.Instance.Shop;
    private readonly RandomSource _random = new(options.Seed);
    private readonly double[] _free = new double[schedule.Instance.Shop.ResourceCount];
    private readonly double[] _age = new double[schedule.Instance.Shop.ResourceCount];
    private readonly double[] _luck = new double[schedule.Instance.Shop.ResourceCount];
    private readonly int[] _timesLate = new int[schedule.Instance.Shop.JobCount];

    public static bool IsAfter(double time, double limit) => time > limit + 1e-12 * Math.Abs(limit);

    public Risk Run()
    {
        Event[] events = [.. schedule.Timetable.Events];
        var makespans = new double[options.Runs];
        foreach (ref var makespan in makespans.AsSpan())
        {
            for (var resource = 0; resource < _free.Length; resource++)
                (_free[resource], _age[resource], _luck[resource]) = (Draw(_shop.Resources[resource].AvailableFrom), Draw(_shop.Resources[resource].Age), _random.NextDouble());
            foreach (var each in events)
            {
                if (each is JobEvent job)
                    makespan = Math.Max(makespan, Play(job));
                else
                    Play((MaintenanceEvent)each);
            }
        }
        Array.Sort(makespans);
        var jobs = schedule.Instance.Jobs.Zip(_timesLate).Where(each => each.First.Due is not null);
        return new Risk(makespans, jobs.ToDictionary(each => each.First.Id, each => (double)each.Second / options.Runs));
    }

    private static double Quantile(FuzzyNumber time, double share) =>
        time.Spread == 0 ? time.Likely : Math.Clamp(Triangular.InvCDF(time.Best, time.Worst, time.Likely, share), time.Best, time.Worst);

    private double Draw(FuzzyNumber time) => time.Spread == 0 ? time.Likely : Quantile(time, _random.NextDouble());

    private double Play(JobEvent job)
    {
        var (step, tooling, terms) = (job.Step, _shop.ToolingOf(job.Step), _shop.Rules.Terms[job.Step.Job]);
        var duration = Quantile(tooling.DurationOn(step.Machine), options.Draws == DrawMode.PerMould ? _luck[step.Mould] : _random.NextDouble());
        var calendar = _shop.Calendars.Of(step.Machine, step.Mould);
        var ready = Math.Max(Math.Max(_free[step.Machine], _free[step.Mould]), Draw(terms.Release));
        var end = calendar.End(calendar.End(ready, Draw(job.Mounting) + Draw(job.Changeover)), duration);
        foreach (var resource in (ReadOnlySpan<int>)[step.Machine, step.Mould])
            (_free[resource], _age[resource]) = (end, _age[resource] + (_shop.WearOf[resource].CountsShots ? tooling.Shots : duration));
        _timesLate[step.Job] += IsAfter(end, terms.Due) ? 1 : 0;
        return end;
    }

    private void Play(MaintenanceEvent maintenance)
    {
        var (resource, band) = (maintenance.Resource, _shop.WearOf[maintenance.Resource].BandOf(maintenance.Age.Worst));
        (_free[resource], _age[resource]) = (_shop.Calendars.Of(resource).End(_free[resource], Draw(band.Fixed) + band.PerAge * _age[resource]), 0);
    }
}
