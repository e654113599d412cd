using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using FpspMm;
using FpspMm.Cli;
using FpspMm.Studies;

const int InputFault = 1, WrongCall = 2;

if (args is ["solve", ..])
    Warmup.Start();

var root = new Command("fpspmm", "Schedules jobs on injection machines and moulds, with uncertain times and maintenance.")
{
    new HelpOption { Recursive = true },
    new VersionOption(),
    new SolveCommand(),
    new CompareCommand(),
    new ReplanCommand(),
    new PromiseCommand(),
    new WhatIfCommand(),
    new LearnCommand(),
    new SimulateCommand(),
    new ReportCommand(),
    new ConvertCommand(),
    new CheckCommand(),
    new GenerateCommand(),
};

// Paths may start with @, so it does not name a file of arguments.
var call = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (args.Length == 0)
{
    root.Parse(["--help"]).Invoke(new InvocationConfiguration { Output = Console.Error });
    return WrongCall;
}
if (call.Action is ParseErrorAction)
    return Refuse(string.Join(Environment.NewLine, call.Errors.Select(error => UserText.Printable(error.Message))), WrongCall);
try
{
    return call.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
}
catch (WrongCallException error)
{
    return Refuse(UserText.Printable(error.Message), WrongCall);
}
catch (Exception error) when (error is InvalidInputException or IOException or UnauthorizedAccessException)
{
    return Refuse(error.Message, InputFault);
}
catch (StudyFailedException error) when (error.InnerException is IOException cause)
{
    return Refuse($"{cause.Message}{Environment.NewLine}The study has stopped. The same call resumes from the runs that are stored.", InputFault);
}
catch (OutOfMemoryException)
{
    return Refuse("There is not enough memory for this. Use a smaller instance, population or front.", InputFault);
}

int Refuse(string message, int status)
{
    Console.Error.WriteLine($"error: {message}");
    if (status == WrongCall)
        Console.Error.WriteLine($"See fpspmm {(call.CommandResult.Command == root ? "" : call.CommandResult.Command.Name + " ")}--help.");
    return status;
}
