using System.Globalization;
using FpspMm;
using FpspMm.Optimizers;
using FpspMm.Problems.Moulding;
using FpspMm.Studies;
using PaperExperiments;

// Section 4 of the paper. Prints the tables of docs/paper.md; an argument sets fewer runs than its ten.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var runs = args is [var count] ? int.Parse(count, CultureInfo.InvariantCulture) : 10;

Console.WriteLine(new StudyTable(
    "Table 2: MOPIO's parameters on 40x6x10",
    ["swarm", "iterations", "R", "hypervolume here", "in the paper"],
    Published.Tuning.Select(row =>
    {
        var study = Run(["40x6x10"], row.Iterations, new Mopio { PopulationSize = row.Swarm, CompassFactor = row.R });
        return new object[] { row.Swarm, row.Iterations, row.R, MeanAndDeviation(study.Values("40x6x10", "mopio"), "F0"), row.Hypervolume };
    })));

string[] sizes = [.. Published.Comparison.Select(row => row.Size)];
var rivals = Run(sizes, 400, new Mopio(), new Nsga2 { PopulationSize = 50 }, new Mopso { PopulationSize = 50 });
Console.WriteLine(new StudyTable(
    "Tables 3 and 5: hypervolume",
    ["instance", "MOPIO", "NSGA-II", "MOPSO", "paper: MOPIO", "NSGA-II", "MOPSO"],
    Published.Comparison.Select(row => (object[])
        [row.Size, .. rivals.Optimizers.Select(optimizer => MeanAndDeviation(rivals.Values(row.Size, optimizer), "F0")), .. row.Hypervolumes.Cast<object>()])));
Console.WriteLine(rivals.Comparison());

(string, string)[] pairs = [("mopio", "nsga2"), ("nsga2", "mopio"), ("mopio", "mopso"), ("mopso", "mopio")];
Console.WriteLine(new StudyTable(
    "Tables 4 and 6: cover rate, here and in the paper",
    ["instance", .. pairs.Select(pair => $"{pair.Item1} over {pair.Item2}")],
    Published.Comparison.Select(row => (object[])
        [row.Size, .. pairs.Zip(row.CoverRates, (pair, published) => $"{MeanAndDeviation(CoverRates(row.Size, pair), "F2")}; {published:F2}")])));

var readings = Run(sizes, 400, new Mopio(), new Mopio { DrawOncePerPigeon = true }.Named("one draw"), new Mopio { CentreAsPrinted = true }.Named("centre as printed"));
Console.WriteLine(readings.Comparison());

StudyResult Run(string[] instances, int iterations, params IOptimizer[] optimizers) => new Study
{
    Problems = [.. instances.Select(name => MouldingInstance.Load(Path.Combine(AppContext.BaseDirectory, "instances", name + ".json")))
        .Select(plant => StudyProblem.Of(plant.AsProblem(ScheduleEncoding.Paper)) with { ReferencePoint = [5200, 400] })],
    Optimizers = optimizers,
    Budget = Budget.Iterations(iterations),
    SeedCount = runs,
}.Run();

// The paper does not say which runs it compares; here those with the same seed are.
IEnumerable<double> CoverRates(string instance, (string Covering, string Covered) pair)
{
    IEnumerable<StudyRun> RunsOf(string optimizer) => rivals.Runs.Where(run => run.Problem == instance && run.Optimizer == optimizer);
    return RunsOf(pair.Covering).Zip(RunsOf(pair.Covered), (first, second) => Indicators.CoverRate(first.Points, second.Points));
}

static string MeanAndDeviation(IEnumerable<double> values, string format)
{
    var summary = StudyStatistics.Describe(values);
    return $"{summary.Mean.ToString(format, CultureInfo.InvariantCulture)} ± {summary.StandardDeviation.ToString(format, CultureInfo.InvariantCulture)}";
}
