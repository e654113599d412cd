using System.Text.Json.Serialization;

namespace FpspMm.Studies;

/// <summary>A study's runs, their indicators, and the tables that compare them. Immutable.</summary>
[TypeFormatterSource(typeof(NotebookDisplay))]
[JsonConverter(typeof(ValueJsonConverter<StudyResult>))]
[JsonRefusal("Give Study.Run a folder, and read that with StudyResult.Load.")]
public sealed class StudyResult : IStudyResult, IDisplayed
{
    private readonly Dictionary<(string Problem, string Optimizer), (StudyRun Run, double[] Indicators)[]> _measured;

    internal StudyResult(StudyPlan plan, IEnumerable<StudyRun> runs)
    {
        Plan = plan;
        (Problems, Optimizers) = ([.. plan.Problems.Select(problem => problem.Name)], [.. plan.Optimizers.Select(optimizer => optimizer.Name)]);
        var cells = runs.OrderBy(run => run.Seed).ToLookup(run => (run.Problem, run.Optimizer));
        Runs = [.. from problem in Problems from optimizer in Optimizers from run in cells[(problem, optimizer)] select run];
        Yardsticks = plan.Problems.ToDictionary(problem => problem.Name, problem => new Yardstick(problem, Runs.Where(run => run.Problem == problem.Name)));
        _measured = cells.ToDictionary(cell => cell.Key, cell => cell.Select(run => (run, Yardsticks[run.Problem].Measure(run))).ToArray());
    }

    /// <summary>The problems' names.</summary>
    public IReadOnlyList<string> Problems { get; }

    /// <summary>The optimizers' names.</summary>
    public IReadOnlyList<string> Optimizers { get; }

    /// <summary>Every run, by problem, then optimizer, then seed.</summary>
    public IReadOnlyList<StudyRun> Runs { get; }

    internal StudyPlan Plan { get; }

    internal Dictionary<string, Yardstick> Yardsticks { get; }

    /// <summary>Opens the folder of a finished study.</summary>
    /// <exception cref="InvalidInputException">A file is damaged or from a newer release, or runs are missing.</exception>
    /// <exception cref="IOException">The folder holds no study.</exception>
    public static StudyResult Load(string folder) => StudyFolder.Load(folder);

    /// <summary>A problem's objectives.</summary>
    /// <exception cref="KeyNotFoundException">The study has no such problem.</exception>
    public IReadOnlyList<Objective> ObjectivesOf(string problem) => Yardsticks[problem].Objectives;

    /// <summary>An indicator for each seed. A run that found nothing feasible has hypervolume 0 and is infinitely bad in the rest.</summary>
    /// <exception cref="KeyNotFoundException">The study has no such problem or optimizer.</exception>
    public IReadOnlyList<double> Values(string problem, string optimizer, Indicator indicator = Indicator.Hypervolume) =>
        [.. _measured[(problem, optimizer)].Select(each => each.Indicators[(int)indicator])];

    /// <summary>The run in the middle by hypervolume, or the better of the middle two: a fair one to draw.</summary>
    /// <exception cref="KeyNotFoundException">The study has no such problem or optimizer.</exception>
    public StudyRun MedianRun(string problem, string optimizer) =>
        _measured[(problem, optimizer)].OrderBy(each => each.Indicators[(int)Indicator.Hypervolume]).ElementAt(Plan.Seeds / 2).Run;

    /// <summary>
    /// The table for a paper: median and interquartile range for each problem and optimizer, marked where it differs significantly
    /// from the first optimizer, with the Friedman ranks, and notes that state the method.
    /// </summary>
    public StudyTable Comparison(Indicator indicator = Indicator.Hypervolume) => TableLayouts.Comparison(this, indicator);

    /// <summary>Mean, standard deviation, median and interquartile range of every indicator.</summary>
    public StudyTable Summary() => TableLayouts.Summary(this);

    /// <summary>The Mann-Whitney test and effect size for every pair of optimizers, with Holm's correction within each problem and indicator.</summary>
    public StudyTable Tests() => TableLayouts.Tests(this);

    /// <summary>The reference and the normalisation of each problem.</summary>
    public StudyTable References() => TableLayouts.References(this);

    /// <summary>The hypervolume comparison, as a notebook shows it.</summary>
    public string ToHtml() => Comparison().ToHtml();

    /// <summary>The hypervolume comparison, as Markdown.</summary>
    public override string ToString() => Comparison().ToMarkdown();

    IReadOnlyList<ITable> IStudyResult.Comparisons() => [Comparison(), Comparison(Indicator.IgdPlus)];

    ITable IStudyResult.References() => References();

    IReadOnlyList<double> IStudyResult.Hypervolumes(string problem, string optimizer) => Values(problem, optimizer);

    IReadOnlyList<IReadOnlyList<IReadOnlyList<double>>> IStudyResult.Fronts(string problem, string optimizer) =>
        [.. _measured[(problem, optimizer)].Select(each => each.Run.Points)];

    IReadOnlyList<IReadOnlyList<double>> IStudyResult.MedianFront(string problem, string optimizer) => MedianRun(problem, optimizer).Points;

    internal double[] IndicatorsOf(StudyRun run) => _measured[(run.Problem, run.Optimizer)][run.Seed - 1].Indicators;
}
