using MathNet.Numerics.Statistics;

namespace FpspMm.Problems.Moulding;

/// <summary>The times that an instance states, in hours, as records are compared with them.</summary>
internal sealed class NominalRates
{
    private readonly Dictionary<string, Mould> _moulds;
    private readonly Dictionary<string, Job> _jobs;
    private readonly ILookup<string, Job> _jobsOf;
    private readonly Dictionary<string, double> _usualUnitTimes;
    private readonly double _usualSetup;
    private readonly double _hoursPerUnit;

    public NominalRates(MouldingInstance instance, TimeUnit? unit)
    {
        var known = instance.Clock?.Unit ?? unit ?? throw new InvalidInputException(instance.Name,
            "it has no clock, so its times cannot be compared with hours. Say which unit they are in (--unit, Unit).");
        _hoursPerUnit = 1 / new Clock(default, known).TimeOf(TimeSpan.FromHours(1));
        _moulds = instance.Moulds.ToDictionary(mould => mould.Id);
        _jobs = instance.Jobs.ToDictionary(job => job.Id);
        _jobsOf = instance.Jobs.SelectMany(job => job.AllMoulds, (job, mould) => (job, mould)).ToLookup(each => each.mould, each => each.job);
        _usualUnitTimes = instance.Moulds.ToDictionary(mould => mould.Id, mould => UsualUnitTime(mould, _jobsOf[mould.Id]));
        _usualSetup = instance.Moulds.Select(mould => mould.SetupTime.Likely).DefaultIfEmpty().Median();
    }

    public IEnumerable<string> MouldIds => _moulds.Keys;

    public Mould? Find(string mould) => _moulds.GetValueOrDefault(mould);

    /// <summary>The instance's job that a record is of, if its mould can make that.</summary>
    public Job? JobOf(ShiftRecord record) =>
        record.Job is not null && _jobs.TryGetValue(record.Job, out var job) && job.AllMoulds.Contains(record.Mould) ? job : null;

    /// <summary>The likely time of a record's shots; null if the instance lacks its mould, or gives that no time.</summary>
    public double? HoursPerShot(ShiftRecord record)
    {
        if (Find(record.Mould) is not { } mould)
            return null;
        var ofJob = JobOf(record)?.UnitTimeWith(mould, record.Machine)?.Likely;
        var time = ofJob ?? (mould.UnitTimeOn.TryGetValue(record.Machine, out var onMachine) ? onMachine.Likely : _usualUnitTimes[mould.Id]);
        return time > 0 ? time * _hoursPerUnit : null;
    }

    /// <summary>The mean length of the jobs that a mould can make; null without any.</summary>
    public double? MeanJobHours(Mould mould) => _hoursPerUnit * _jobsOf[mould.Id]
        .Average(job => (double?)Yield.Of(job, mould).ShotsFor(job.Batch) * OwnTimesOf(job).Select(time => time.Likely).DefaultIfEmpty(_usualUnitTimes[mould.Id]).Average());

    public double SetupHours(string mould) => (Find(mould)?.SetupTime.Likely ?? _usualSetup) * _hoursPerUnit;

    private static IEnumerable<FuzzyNumber> OwnTimesOf(Job job) => job.UnitTime is { } time ? [time] : job.UnitTimeOn.Values;

    /// <summary>A mould without a time of its own is taken to have made past orders as it makes today's.</summary>
    private static double UsualUnitTime(Mould mould, IEnumerable<Job> jobs) => mould.UnitTime?.Likely
        ?? mould.UnitTimeOn.Values.Concat(jobs.SelectMany(OwnTimesOf))
            .Select(time => time.Likely).DefaultIfEmpty().Median();
}
