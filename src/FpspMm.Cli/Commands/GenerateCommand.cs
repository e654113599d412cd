using System.CommandLine;
using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

internal sealed class GenerateCommand : Command
{
    private readonly Argument<string> _size = new("SIZE") { Description = "Jobs x machines x moulds, such as 60x9x15.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> _fuzzify = new("--fuzzify") { Description = "Instead, give this instance's crisp unit times a random spread.", HelpName = "INSTANCE" };
    private readonly Option<long?> _seed = Syntax.Seed();
    private readonly Option<string> _output = new("--output", "-o") { Description = "Write the instance here. [default: standard output]", HelpName = "FILE.json" };

    public GenerateCommand()
        : base("generate", "Make a random instance by the paper's recipe.")
    {
        Add(_size);
        Add(_fuzzify);
        Add(_seed);
        Add(_output);
        SetAction(Run);
    }

    private static MouldingInstance Generate(string size, long seed)
    {
        var counts = size.Split('x', 'X', '*', '×').Select(text => int.TryParse(text, out var count) ? count : (int?)null).ToArray();
        if (counts is not [{ } jobs, { } machines, { } moulds])
            throw new WrongCallException($"SIZE is {UserText.Quote(size)}. Give jobs x machines x moulds, such as 60x9x15.");
        return WrongCallException.IfRefused(() => InstanceGenerator.Generate(jobs, machines, moulds, seed));
    }

    private void Run(ParseResult call)
    {
        var seed = call.GetValue(_seed) ?? 1;
        var input = call.GetValue(_fuzzify) is { } read ? TypedPath.ToRead(read) : null;
        var output = call.GetValue(_output) is { } written ? TypedPath.ToWrite(written) : null;
        if (output is not null)
        {
            Syntax.CheckExtension(output, ".json");
            new FileClaims(input).Claim(new Target("--output", output));
        }
        var instance = (call.GetValue(_size), input) switch
        {
            ({ } size, null) => Generate(size, seed),
            (null, { Length: > 0 } crisp) => InstanceGenerator.Fuzzify(MouldingInstance.Load(crisp), seed),
            _ => throw new WrongCallException("Give either a SIZE such as 60x9x15, or --fuzzify INSTANCE."),
        };
        if (output is null)
        {
            Console.Write(instance.ToJson());
            return;
        }
        instance.Save(output);
        ResultSummary.PrintInstance(instance);
        ResultSummary.PrintWritten([output]);
    }
}
