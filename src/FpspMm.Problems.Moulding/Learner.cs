namespace FpspMm.Problems.Moulding;

/// <summary>Fits an instance's times to what its plant has really done.</summary>
public static class Learner
{
    /// <summary>
    /// Learns each mould's unit time, working cavities and scrap, so that a job's planned length is what such a job really takes, with
    /// its stops and without its set-up. About four real jobs in five then lie between best and worst.
    /// </summary>
    /// <param name="instance">The plant with its nominal times. It is not changed.</param>
    /// <param name="records">What the presses made. Without dates, each machine's must be in order of time.</param>
    /// <param name="options">The length of a shift, and the instance's unit if it has no clock.</param>
    /// <exception cref="InvalidInputException">
    /// With every record that is faulty; or the length of a shift or the unit is not known; or no record shows the pace of one of the
    /// instance's moulds.
    /// </exception>
    public static LearntRates Learn(this MouldingInstance instance, IEnumerable<ShiftRecord> records, LearnOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(records);
        options ??= new LearnOptions();
        var nominal = new NominalRates(instance, options.Unit);
        var checks = new RecordChecks(nominal, options.ShiftLength);
        var tallies = checks.TalliesOf([.. records]);
        var stints = PressLog.StintsOf(tallies, nominal);
        if (stints.Length == 0)
        {
            throw new InvalidInputException(RecordChecks.Subject, "none shows the pace of one of the instance's moulds, as a run may have " +
                "taken any part of its first and last shift. Give a longer report, or each row's hours.");
        }
        var fit = new RateFit(stints, tallies, nominal);
        LearntMould[] moulds = [.. instance.Moulds.Select(fit.Describe)];
        return new LearntRates
        {
            Instance = instance.ToBuilder(instance.Machines, moulds.Select(mould => mould.Learnt), instance.Jobs.Select(fit.Apply)).Build(),
            Moulds = moulds,
            PlantFactor = fit.PlantFactor,
            MouldCorrelation = fit.MouldCorrelation,
            HeldOut = HoldOut.Try(tallies, stints, nominal),
            Warnings = [.. checks.Warnings, .. fit.Doubts()],
        };
    }

    /// <summary>
    /// The instance with the unit times, cavities and scrap of another, such as one that was learnt before its orders changed. Moulds, and
    /// jobs with unit times of their own, are matched by id; one that the other lacks stays as it is.
    /// </summary>
    /// <exception cref="InvalidInputException">They have no mould in common, or only one has a clock.</exception>
    public static MouldingInstance WithRatesOf(this MouldingInstance instance, MouldingInstance learnt)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(learnt);
        var moulds = learnt.Moulds.ToDictionary(mould => mould.Id);
        var jobs = learnt.Jobs.ToDictionary(job => job.Id);
        if (!instance.Moulds.Any(mould => moulds.ContainsKey(mould.Id)) || instance.Clock is null != learnt.Clock is null)
            throw new InvalidInputException(learnt.Name, $"its rates are not of the moulds or the clock of {UserText.Quote(instance.Name)}. Learn them for that plant.");
        var scale = instance.Clock?.TimeOf(learnt.Clock?.DurationOf(1) ?? default) ?? 1;
        Mould Rated(Mould mould) => !moulds.TryGetValue(mould.Id, out var rates) ? mould : mould with
        {
            UnitTime = rates.UnitTime is { } time ? time * scale : mould.UnitTime,
            UnitTimeOn = mould.UnitTimeOn.ToDictionary(each => each.Key, each => rates.UnitTimeOn.TryGetValue(each.Key, out var own) ? own * scale : each.Value),
            Cavities = rates.Cavities,
            Scrap = rates.Scrap,
        };
        Job Timed(Job job) => !jobs.TryGetValue(job.Id, out var rates) ? job : job.WithUnitTimes((time, machine) =>
            machine is null ? (rates.UnitTime is { } usual ? usual * scale : time)
            : rates.UnitTimeOn.TryGetValue(machine, out var own) ? own * scale
            : time);
        return instance.ToBuilder(instance.Machines, instance.Moulds.Select(Rated), instance.Jobs.Select(Timed)).Build();
    }
}
