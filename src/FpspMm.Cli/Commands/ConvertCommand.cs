using System.CommandLine;
using FpspMm.Spreadsheets;

namespace FpspMm.Cli;

internal sealed class ConvertCommand : Command
{
    private readonly InstanceArguments _instance;
    private readonly Argument<string> _target = Syntax.Output("OUTPUT", "The same as --output.");
    private readonly Option<string> _output = Syntax.OutputOption("--output", "FILE", "Write the instance as .json or .xlsx.");
    private readonly Option<string> _template = Syntax.OutputOption("--template", "FILE.xlsx", "Instead, write a workbook to fill in.");

    public ConvertCommand()
        : base("convert", "Turn an instance from JSON into a workbook or back, without loss; or write a template.")
    {
        _instance = new InstanceArguments(this, takesObjectives: true, isOptional: true);
        _target.Arity = ArgumentArity.ZeroOrOne;
        _output.Aliases.Add("-o");
        Add(_target);
        Add(_output);
        Add(_template);
        SetAction(Run);
    }

    private void Run(ParseResult call)
    {
        switch (_instance.PathIfAny(call), call.GetValue(_target), call.GetValue(_output), call.GetValue(_template))
        {
            case (null, null, null, { } template):
                Syntax.CheckExtension(template, ".xlsx");
                if (File.Exists(template))
                    throw new IOException($"{UserText.Printable(template)} exists, and may be filled in. Choose another name, or delete it.");
                Spreadsheet.SaveTemplate(template);
                ResultSummary.PrintWritten([template]);
                break;
            case ({ } input, var target, var output, null) when target is null != output is null:
                Convert(call, input, target ?? output ?? "");
                break;
            default:
                throw new WrongCallException("Give an INSTANCE and one output, or only --template FILE.xlsx.");
        }
    }

    private void Convert(ParseResult call, string input, string output)
    {
        Syntax.CheckExtension(output, ".json", ".xlsx");
        new FileClaims(input).Claim(new Target("--output", output));
        var instance = _instance.Load(call);
        WorkbookGuard.Claim(output, WorkbookContent.Plant);
        if (output.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            instance.Save(output);
        else
            instance.SaveWorkbook(output);
        ResultSummary.PrintInstance(instance);
        ResultSummary.PrintWritten([output]);
    }
}
