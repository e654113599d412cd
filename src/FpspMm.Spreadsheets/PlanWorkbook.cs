using System.Text.Json.Serialization;
using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>An exported workbook with what a planner has typed into it: progress, locks, breakdowns and new orders. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<PlanWorkbook>))]
[JsonRefusal("Keep the workbook and read it with PlanWorkbook.Load, or store its News and Options.")]
public sealed class PlanWorkbook
{
    private readonly string _path;
    private readonly RowPlaces _places;

    private PlanWorkbook(string path, TypedPlan typed, Remarks remarks)
    {
        _path = path;
        _places = typed.Places;
        Schedule = typed.Schedule;
        News = typed.News;
        Options = typed.Options;
        DueTime = typed.NewOrdersDueTime;
        Warnings = [.. remarks.Warnings];
    }

    /// <summary>The schedule that its lists show. The workbook holds it, and its instance, on a hidden sheet.</summary>
    public Schedule Schedule { get; }

    /// <summary>What it says has happened.</summary>
    public News News { get; }

    /// <summary>Its locks, moves and frozen period, its price of a change and its most changes. Change these with <c>with</c> to say how to solve.</summary>
    public ReplanOptions Options { get; }

    /// <summary>When a new order is due whose date has no time; null if neither it nor the options say.</summary>
    public TimeSpan? DueTime { get; }

    /// <summary>What may have been meant otherwise, each with its place and its mend. Show these to the user.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads a workbook that <see cref="Spreadsheet"/> has exported.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What settles numbers and dates that were typed as text, the spread of a new order's unit time, and whether warnings are faults.</param>
    /// <param name="expected">The result that it has to be of, if that is known.</param>
    /// <exception cref="InvalidInputException">With every fault, each by its sheet, row and column.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static PlanWorkbook Load(string path, SpreadsheetOptions? options = null, MouldingResult? expected = null)
    {
        options ??= new SpreadsheetOptions();
        var remarks = new Remarks(path);
        var own = new SpreadsheetOptions
        {
            DecimalMark = options.DecimalMark,
            DateOrder = options.DateOrder,
            DueTime = options.DueTime,
            NumbersAreDates = options.NumbersAreDates,
            SpreadPercent = options.SpreadPercent,
        };
        var workbook = new PlanWorkbook(path, new TypedPlan(path, own, expected, remarks), remarks);
        return options.Strict && workbook.Warnings.Count > 0 ? throw new InvalidInputException(path, workbook.Warnings) : workbook;
    }

    /// <summary>Replans the schedule with the news. Unlike <see cref="Schedule.Replan"/>, it names the sheet and row of each fault.</summary>
    /// <param name="plant">The plant as it is described now, if its orders may have changed. See <see cref="News.Plant"/>.</param>
    /// <param name="budget">When to stop. The default is five seconds.</param>
    /// <param name="options">The default is <see cref="Options"/>.</param>
    /// <param name="cancellationToken">Stops the search, which then returns the best so far instead of throwing.</param>
    /// <exception cref="InvalidInputException">What was typed contradicts itself, the schedule or the plant, or no job is left to plan.</exception>
    public Replan Replan(MouldingInstance? plant = null, Budget? budget = null, ReplanOptions? options = null, CancellationToken cancellationToken = default)
    {
        try
        {
            return Schedule.Replan(News with { Plant = plant }, budget, options ?? Options, cancellationToken);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(_path, [.. error.Faults.Select(_places.Locate)]);
        }
    }
}
