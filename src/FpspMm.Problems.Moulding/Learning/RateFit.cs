using System.Globalization;

namespace FpspMm.Problems.Moulding;

/// <summary>Forecasts how long each mould's jobs take, and puts that into unit times, cavities and scrap.</summary>
internal sealed class RateFit
{
    // Beyond this many times the nominal length, or below its inverse, a wrong unit is likelier than such a plant.
    private const double DoubtfulFactor = 2;

    private const int LeastMouldsForCorrelation = 3;

    private readonly NominalRates _nominal;
    private readonly ILookup<string, Stint> _stints;
    private readonly YieldFit _yields;

    // A mould whose cavities are known needs only its pace. For any other, blocked cavities are part of what is not known.
    private readonly NestedModel _pace;
    private readonly NestedModel _length;
    private readonly Calibration _paceSpread;
    private readonly Calibration _lengthSpread;
    private readonly Dictionary<string, FuzzyNumber> _unitTimeFactors = [];

    /// <param name="stints">At least one, the earliest first.</param>
    /// <param name="tallies">The records that they come from.</param>
    /// <param name="nominal">The instance's rates.</param>
    public RateFit(Stint[] stints, Tally[] tallies, NominalRates nominal)
    {
        _nominal = nominal;
        _stints = stints.ToLookup(stint => stint.Mould.Id);
        _yields = new YieldFit(tallies);
        _pace = new NestedModel(stints, stint => stint.LogPace);
        _length = new NestedModel(stints, stint => stint.LogFactor);
        var cavityLosses = CavityLosses();
        _paceSpread = Calibrate(_pace, stint => stint.LogPace + cavityLosses[stint]);
        _lengthSpread = Calibrate(_length, stint => stint.LogFactor);
    }

    public double PlantFactor => Math.Exp(_length.Plant.Mean);

    public double? MouldCorrelation => _stints.Count(mould => mould.Count() > 1) >= LeastMouldsForCorrelation ? _length.MouldCorrelation : null;

    /// <summary>A job's real over its nominal length. The longer it is, the more its luck evens out.</summary>
    public FuzzyNumber FactorOf(Mould mould, double? hours) => _yields.Knows(mould)
        ? _paceSpread.FactorOf(_pace.Forecast(mould.Id, hours)) * ((double)mould.Cavities / _yields.CavitiesOf(mould))
        : _lengthSpread.FactorOf(_length.Forecast(mould.Id, hours));

    public LearntMould Describe(Mould mould)
    {
        var learnt = mould with
        {
            Cavities = _yields.CavitiesOf(mould),
            Scrap = _yields.ScrapOf(mould),
            UnitTime = mould.UnitTime is { } time ? Scaled(time, mould) : null,
            UnitTimeOn = mould.UnitTimeOn.ToDictionary(machine => machine.Key, machine => Scaled(machine.Value, mould)),
        };
        return new LearntMould(mould, learnt)
        {
            Factor = FactorOf(mould),
            Runs = _stints[mould.Id].Count(),
            Observed = TimeSpan.FromHours(Math.Min(_stints[mould.Id].Sum(stint => stint.Hours), TimeSpan.MaxValue.TotalHours - 1)),
            OwnWeight = _pace.OwnWeightOf(mould.Id),
        };
    }

    /// <summary>A job's own unit times change as those of its first mould do. Those of a job without one stay.</summary>
    public Job Apply(Job job) => _nominal.Find(job.Mould) is { } mould ? job.WithUnitTimes((time, _) => Scaled(time, mould)) : job;

    public IEnumerable<string> Doubts()
    {
        static bool IsDoubtful(double logFactor) => Math.Abs(logFactor) > Math.Log(DoubtfulFactor);
        static string Times(double logFactor) => Math.Exp(logFactor).ToString("G3", CultureInfo.InvariantCulture);
        var plant = _stints.Average(mould => mould.Average(stint => stint.LogPace));
        if (IsDoubtful(plant))
            return [$"The records took {Times(plant)} times as long as nominal. Check the length of a shift, and the units of hours and unit times."];
        return
            from mould in _stints
            let pace = _pace.Forecast(mould.Key).Mean
            where IsDoubtful(pace)
            select $"The mould {UserText.Quote(mould.Key)} takes {Times(pace)} times its nominal time. " +
                $"Check that, and its records from {mould.First().Tallies[0].Record.Source}.";
    }

    private static Calibration Calibrate(NestedModel model, Func<Stint, double> valueOf) => new([.. model.LeftOut()
        .Where(each => each.Stint.IsTelling)
        .Select(each => (valueOf(each.Stint) - each.Forecast.Mean) / Math.Sqrt(each.Forecast.Variance))]);

    // More digits would only be noise in a file that people read.
    private static double Rounded(double time) => double.Parse(time.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>The logarithm of how much longer each stint took for having other cavities than its mould's one before.</summary>
    private Dictionary<Stint, double> CavityLosses() => _stints
        .SelectMany(mould => mould.Zip(mould.Prepend(mould.First()), (stint, before) => (stint, Math.Log(before.Cavities / stint.Cavities))))
        .ToDictionary();

    private FuzzyNumber FactorOf(Mould mould) => FactorOf(mould, _nominal.MeanJobHours(mould));

    private FuzzyNumber Scaled(FuzzyNumber time, Mould mould)
    {
        var factor = UnitTimeFactorOf(mould);
        var best = time.Likely * factor.Best;
        var worst = time.Likely * factor.Worst;
        // Nothing speaks against the spread that a mould without runs has, which may have been learnt from other records.
        if (!_stints.Contains(mould.Id))
        {
            best = Math.Min(best, time.Best * factor.Likely);
            worst = Math.Max(worst, time.Worst * factor.Likely);
        }
        return new FuzzyNumber(Rounded(best), Rounded(time.Likely * factor.Likely), Rounded(worst));
    }

    /// <summary>What is left of a mould's factor once its cavities and scrap have had their part.</summary>
    private FuzzyNumber UnitTimeFactorOf(Mould mould)
    {
        if (_unitTimeFactors.TryGetValue(mould.Id, out var known))
            return known;
        var yield = _yields.CavitiesOf(mould) * (1 - _yields.ScrapOf(mould)) / (mould.Cavities * (1 - mould.Scrap));
        return _unitTimeFactors[mould.Id] = FactorOf(mould) * yield;
    }
}
