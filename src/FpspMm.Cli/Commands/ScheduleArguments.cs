using System.CommandLine;
using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

/// <summary>An instance, a result for it, and which of that result's schedules is meant.</summary>
internal sealed class ScheduleArguments
{
    private readonly InstanceArguments _instance;
    private readonly Argument<string> _result = Syntax.File("RESULT", "A result for that instance.");
    private readonly Option<int?> _solution = SolutionOption();

    public ScheduleArguments(Command command)
    {
        _instance = new InstanceArguments(command, takesObjectives: false);
        command.Add(_result);
        command.Add(_solution);
    }

    public string[] Paths(ParseResult call) => [_instance.PathOf(call), call.GetRequiredValue(_result)];

    public (MouldingResult Result, Schedule Schedule) LoadWithResult(ParseResult call)
    {
        var result = MouldingResult.Load(call.GetRequiredValue(_result), _instance.Load(call));
        return (result, Choose(result, call.GetValue(_solution)));
    }

    public Schedule Load(ParseResult call) => LoadWithResult(call).Schedule;

    public static Option<int?> SolutionOption() => Syntax.Number("--solution", "Which schedule of the result, from 1. [default: the recommended one]", 1, int.MaxValue);

    public static Schedule Choose(MouldingResult result, int? number) => number is null ? result.Recommended
        : result.Front.ElementAtOrDefault(number.Value - 1) ?? throw new WrongCallException($"--solution is {number}. Give a number from 1 to {result.Front.Count}.");

    /// <summary>The schedule, on an instance with the objectives that its result was solved for.</summary>
    public static Schedule WithObjectives(Schedule schedule, IReadOnlyList<MouldingObjective> objectives)
    {
        if (objectives.SequenceEqual(schedule.Instance.Objectives))
            return schedule;
        var instance = schedule.Instance.ToBuilder();
        instance.Objectives = objectives;
        return instance.Build().CreateSchedule(schedule.Decisions);
    }
}
