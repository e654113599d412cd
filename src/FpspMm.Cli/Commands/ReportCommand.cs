using System.CommandLine;

namespace FpspMm.Cli;

internal sealed class ReportCommand : Command
{
    private readonly ScheduleArguments _schedule;
    private readonly Option<string[]> _outputs = Syntax.ResultOutputs("[default: RESULT's name with .html]");

    public ReportCommand()
        : base("report", "Make the HTML report, or the work lists, of a saved result.")
    {
        _schedule = new ScheduleArguments(this);
        Add(_outputs);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        var inputs = _schedule.Paths(call);
        var outputs = call.GetValue(_outputs) is [_, ..] given ? given : [Path.ChangeExtension(inputs[^1], ".html")];
        ResultFiles.Claim(new FileClaims(inputs), outputs);
        var (result, schedule) = _schedule.LoadWithResult(call);
        var saves = new Saves();
        ResultFiles.Write(saves, result, outputs, schedule);
        return saves.Report();
    }
}
