using System.CommandLine;
using FpspMm.Problems.Moulding;
using FpspMm.Spreadsheets;

namespace FpspMm.Cli;

internal sealed class LearnCommand : Command
{
    private readonly Argument<string> _instance = Syntax.File("INSTANCE", "The plant with its nominal times: JSON, a table, a workbook or a folder.");
    private readonly Argument<string[]> _reports = new("REPORT")
    {
        Description = "Shift reports, as CSV or Excel. A row has a machine, a mould, a shift or hours, and shots or pieces.",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result => [.. result.Tokens.Select(token => TypedPath.ToRead(token.Value))],
    };

    private readonly Option<string> _output = Syntax.OutputOption("--output", "FILE", "Write the instance with its learnt rates as .json or .xlsx.");
    private readonly Option<double?> _shiftHours = Syntax.Number("--shift-hours", "The length of a shift; needed for rows without hours.", 0.1, 24);
    private readonly TableArguments _tables;

    public LearnCommand()
        : base("learn", "Fit each mould's unit time, working cavities and scrap to the plant's shift reports.")
    {
        _output.Aliases.Add("-o");
        Add(_instance);
        Add(_reports);
        Add(_output);
        Add(_shiftHours);
        _tables = new TableArguments(this);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        var instancePath = call.GetRequiredValue(_instance);
        var reportPaths = call.GetRequiredValue(_reports);
        if (Array.Exists(reportPaths, string.IsNullOrWhiteSpace))
            throw new WrongCallException("REPORT is empty. Name a file.");
        var output = call.GetValue(_output);
        if (output is not null)
        {
            Syntax.CheckExtension(output, ".json", ".xlsx");
            new FileClaims([instancePath, .. reportPaths]).Claim(new Target("--output", output));
            WorkbookGuard.Claim(output, WorkbookContent.Plant);
        }

        var options = _tables.OptionsOf(call);
        var (instance, reports) = Read(call, instancePath, reportPaths, options);
        TableArguments.Tell(reports.Notes, reports.Warnings);
        var shiftLength = call.GetValue(_shiftHours) is { } hours ? TimeSpan.FromHours(hours) : (TimeSpan?)null;
        var learnt = instance.Learn(reports.Records, new LearnOptions { ShiftLength = shiftLength, Unit = options.Unit });
        if (options.Strict && learnt.Warnings.Count > 0)
            throw new InvalidInputException("The shift records", learnt.Warnings);
        TableArguments.Tell([], learnt.Warnings);

        var saves = new Saves();
        if (output is null)
            Console.WriteLine("Nothing is saved without --output FILE.");
        else
            saves.Try(output, output.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? learnt.Instance.Save : learnt.Instance.SaveWorkbook);
        return saves.Report(() => LearnSummary.Print(learnt, reports.Records.Count));
    }

    private (MouldingInstance, ShiftReportImport) Read(ParseResult call, string instancePath, string[] reportPaths, SpreadsheetOptions options)
    {
        if (!TableArguments.IsTables(instancePath))
        {
            var instance = _tables.Load(call, instancePath);
            return (instance, ShiftReports.Read(instance, reportPaths, options));
        }
        var (plant, reports) = ShiftReports.ReadWithInstance(instancePath, reportPaths, options);
        TableArguments.Tell(plant.Notes, plant.Warnings);
        return (plant.Instance, reports);
    }
}
