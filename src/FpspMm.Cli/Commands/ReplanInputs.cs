using System.CommandLine;
using FpspMm.Problems.Moulding;
using FpspMm.Spreadsheets;

namespace FpspMm.Cli;

/// <summary>A schedule, what has happened to it, and the workbook that says so, if one does.</summary>
internal sealed record ReplanInput(Schedule Schedule, News News, PlanWorkbook? Workbook)
{
    /// <summary>Whether anything may have happened, or changed in the plant, since the schedule was made.</summary>
    public bool HasNews { get; init; } = true;

    /// <summary>When a due date without a time falls, if the call, the plant or the workbook says.</summary>
    public TimeSpan? DueTime { get; init; }

    /// <summary>The workbook's locks and frozen period.</summary>
    public ReplanOptions Options => Workbook?.Options ?? new ReplanOptions();

    public Replan Replan(Budget budget, ReplanOptions options, CancellationToken cancellation = default) =>
        Workbook?.Replan(News.Plant, budget, options, cancellation) ?? Schedule.Replan(News, budget, options, cancellation);

    /// <summary>The news without a search. Its schedules have a history, so later replans keep an order that is added to one.</summary>
    public Replan CarryOn() => Replan(Budget.Evaluations(1), Options);
}

/// <summary>The files of a replan: an edited plan workbook, perhaps after the plant; or an instance, its result and news.</summary>
internal sealed class ReplanInputs
{
    private readonly InstanceArguments _instance;
    private readonly Argument<string> _result = Syntax.File("RESULT", "A result for that instance, or an exported .xlsx plan with the news typed in. Such a plan may also stand alone.");
    private readonly Argument<string> _news = Syntax.File("NEWS", "The present time and what has happened, as JSON; or that result's .xlsx plan.");
    private readonly Option<int?> _solution = ScheduleArguments.SolutionOption();
    private readonly bool _needsNews;

    public ReplanInputs(Command command, bool needsNews = true)
    {
        _needsNews = needsNews;
        _instance = new InstanceArguments(command, takesObjectives: false);
        _result.Arity = _news.Arity = ArgumentArity.ZeroOrOne;
        command.Add(_result);
        command.Add(_news);
        command.Add(_solution);
    }

    public InstanceArguments Instance => _instance;

    public string[] Paths(ParseResult call) => [.. new[] { _instance.PathOf(call), call.GetValue(_result), call.GetValue(_news) }.OfType<string>()];

    public ReplanInput Load(ParseResult call)
    {
        var paths = Paths(call);
        var isWorkbook = Path.GetExtension(paths[^1]).StartsWith(".xls", StringComparison.OrdinalIgnoreCase);
        if (!isWorkbook && paths.Length < 2 && !_needsNews)
            throw new WrongCallException("RESULT is missing. Give INSTANCE RESULT, perhaps with NEWS; or an exported .xlsx plan, perhaps after its plant.");
        if (!isWorkbook && paths.Length < 3 && _needsNews)
            throw new WrongCallException("NEWS is missing. Give INSTANCE RESULT NEWS; or an exported .xlsx plan with the news typed in, perhaps after its plant.");
        if (isWorkbook && call.GetValue(_solution) is not null)
            throw new WrongCallException("--solution does not go with a workbook, which shows one schedule. Leave it out.");
        if (paths.Length == 1 && _instance.ChangingOption(call) is { } option)
            throw new WrongCallException($"{option} changes the plant. Name its workbook before the plan.");
        if (paths.Length == 1 && _instance.TableOptions(call).HasOpenQuantities is not null)
            throw new WrongCallException("--quantities is about the plant's orders. Name their file before the plan.");
        SpreadsheetImport? import = null;
        var plant = paths.Length > 1 ? _instance.Load(call, paths[0], out import) : null;
        var input = isWorkbook ? FromWorkbook(call, paths, plant) : FromResult(call, paths, plant);
        return input with { DueTime = _instance.TableOptions(call).DueTime ?? import?.DueTime ?? input.Workbook?.DueTime };
    }

    private ReplanInput FromResult(ParseResult call, string[] paths, MouldingInstance? plant)
    {
        var (schedule, revised) = LoadSchedule(call, plant ?? throw new InvalidOperationException("Several paths begin with a plant."), paths[1]);
        var news = paths.Length > 2 ? News.Load(paths[2], schedule.Instance) : new News(schedule.Instance.History?.Now ?? 0);
        return new ReplanInput(schedule, news with { Plant = revised }, null) { HasNews = paths.Length > 2 || revised is not null };
    }

    /// <summary>A plant that is not the result of a replan has the orders in full, and is taken up if it is given.</summary>
    private ReplanInput FromWorkbook(ParseResult call, string[] paths, MouldingInstance? plant)
    {
        var expected = paths.Length == 3 && plant is not null ? LoadResult(paths[1], plant) : null;
        var workbook = PlanWorkbook.Load(paths[^1], _instance.TableOptions(call), expected);
        TableArguments.Tell(notes: [], workbook.Warnings);
        return new ReplanInput(workbook.Schedule, workbook.News with { Plant = plant is { History: null } ? plant : null }, workbook);
    }

    private (Schedule Schedule, MouldingInstance? Revised) LoadSchedule(ParseResult call, MouldingInstance plant, string path)
    {
        var number = call.GetValue(_solution);
        if (LoadResult(path, plant) is not { } result)
        {
            var earlier = plant.LoadEarlierSchedule(path, number - 1);
            Console.WriteLine("The instance has changed since it was solved, and is taken up.");
            return (earlier, plant);
        }
        var schedule = ScheduleArguments.WithObjectives(ScheduleArguments.Choose(result, number), result.Objectives);
        return (schedule, result.Instance == plant && plant is not { HasOpenQuantities: true, History: null } ? null : plant);
    }

    /// <summary>Against the plant, or else against the remaining problem that a replan wrote beside it; null if it fits neither.</summary>
    private static MouldingResult? LoadResult(string path, MouldingInstance plant)
    {
        try
        {
            return MouldingResult.Load(path, plant);
        }
        catch (InvalidInputException) when (plant.History is null)
        {
            var beside = ResultFiles.InstanceBeside(path);
            return File.Exists(beside) && MouldingInstance.Load(beside) is { History: not null } remaining ? MouldingResult.Load(path, remaining) : null;
        }
    }
}
