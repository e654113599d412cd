using System.CommandLine;
using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

internal sealed class CheckCommand : Command
{
    private readonly InstanceArguments _instance;
    private readonly Argument<string> _result = Syntax.File("RESULT", "A result for that instance, whose every schedule is replayed.");
    private readonly Option<bool> _explain = new("--explain") { Description = "Explain the result's recommended schedule." };

    public CheckCommand()
        : base("check", "Check an instance, and a result against it.")
    {
        _instance = new InstanceArguments(this, takesObjectives: false);
        _result.Arity = ArgumentArity.ZeroOrOne;
        Add(_result);
        Add(_explain);
        SetAction(Run);
    }

    private void Run(ParseResult call)
    {
        if (call.GetValue(_explain) && call.GetValue(_result) is null)
            throw new WrongCallException("--explain needs a RESULT. Name one after the instance.");
        var instance = _instance.Load(call);
        var result = call.GetValue(_result) is { } path ? MouldingResult.Load(path, instance) : null;
        ResultSummary.PrintInstance(instance);
        Console.WriteLine(result is null ? "The instance is valid." : $"The result is valid: {UserText.Count(result.Front.Count, "schedule")} replayed.");
        if (result is not null)
            LimitSummary.Print(result.Recommended);
        LatenessSummary.PrintUnavoidable(instance);

        // The tool cannot solve such a plant, so this is where it shows the front.
        if (result is not null && instance.Rules.Count > 0)
            ResultSummary.PrintFront(result);
        if (result is not null && call.GetValue(_explain))
            ExplanationSummary.Print(result);
    }
}
