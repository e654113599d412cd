using System.CommandLine;
using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

/// <summary>An instance, a result for it, and which of that result's schedules is meant.</summary>
internal sealed class ScheduleArguments
{
    private readonly InstanceArguments _instance;
    private readonly Argument<string> _result = Syntax.File("RESULT", "A result for that instance.");
    private readonly Option<int?> _solution = Syntax.Number("--solution", "Which schedule of the result, from 1. [default: the recommended one]", 1, int.MaxValue);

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
        return (result, call.GetValue(_solution) is not { } number ? result.Recommended
            : result.Front.ElementAtOrDefault(number - 1) ?? throw new WrongCallException($"--solution is {number}. Give a number from 1 to {result.Front.Count}."));
    }

    /// <summary>The schedule, on an instance with the objectives that its result was solved for.</summary>
    public Schedule Load(ParseResult call)
    {
        var (result, schedule) = LoadWithResult(call);
        var instance = result.Instance.ToBuilder();
        instance.Objectives = result.Objectives;
        return instance.Build().CreateSchedule(schedule.Decisions);
    }
}
