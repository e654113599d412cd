using System.CommandLine;

namespace FpspMm.Cli;

internal sealed class ReportCommand : Command
{
    private readonly ScheduleArguments _schedule;
    private readonly Option<string[]> _outputs = new("--output", "-o") { Description = ResultFiles.Description + " [default: RESULT's name with .html]", HelpName = ResultFiles.HelpName };

    public ReportCommand()
        : base("report", "Make the HTML report, or the work lists, of a saved result.")
    {
        _schedule = new ScheduleArguments(this);
        Add(_outputs);
        SetAction(Run);
    }

    private void Run(ParseResult call)
    {
        var inputs = _schedule.Paths(call);
        var outputs = call.GetValue(_outputs) is [_, ..] given ? given : [Path.ChangeExtension(inputs[^1], ".html")];
        ResultFiles.Check(outputs, inputs);
        var (result, schedule) = _schedule.LoadWithResult(call);
        ResultSummary.PrintWritten(ResultFiles.Write(result, outputs, schedule));
    }
}
