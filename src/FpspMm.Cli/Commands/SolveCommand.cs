using System.CommandLine;
using FpspMm.Optimizers;
using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

internal sealed class SolveCommand : Command
{
    // More would make a file too large to be read back.
    private const int MostOperations = 2_000_000;

    private static readonly Dictionary<string, ScheduleEncoding> s_encodings = new() { ["direct"] = ScheduleEncoding.Direct, ["paper"] = ScheduleEncoding.Paper };

    private readonly InstanceArguments _instance;
    private readonly SearchArguments _search;
    private readonly Option<long?> _seed = Syntax.Seed();
    private readonly Option<double?> _setupRate = Syntax.SetupRate();
    private readonly Option<string> _optimizer = new("--optimizer")
    {
        Description = "The algorithm.",
        HelpName = string.Join('|', OptimizerNames.All.Keys),
        DefaultValueFactory = _ => OptimizerNames.All.Keys.First(),
    };

    private readonly Option<string[]> _outputs = Syntax.ResultOutputs();

    private readonly Option<string> _encoding = new("--encoding")
    {
        Description = "How the optimizer sees a schedule. [default: direct for anneal, else paper]",
        HelpName = string.Join('|', s_encodings.Keys),
    };

    private readonly Option<int?> _frontSize = Syntax.Number("--front-size", "The most schedules to keep. [default: 100; fewer above 1,000 jobs]", 1, 100_000);
    private readonly Option<string> _warmStart = Syntax.FileOption("--warm-start", "RESULT", "Start from the schedules of an earlier result for this instance.");
    private readonly Option<string> _checkpoint = Syntax.FileOption("--checkpoint", "FILE", "Save the search here every 30 s, and resume from it if it exists.");
    private readonly Option<bool> _explain = new("--explain") { Description = "Also print why jobs are late, what decides the makespan if that matters, and the loads." };

    public SolveCommand()
        : base("solve", "Find a front of schedules. Ctrl+C stops early and saves the best so far.")
    {
        Add(_outputs);
        Add(_optimizer);
        _search = new SearchArguments(this);
        Add(_seed);
        Add(_setupRate);
        Add(_explain);
        Add(_frontSize);
        Add(_warmStart);
        Add(_checkpoint);
        Add(_encoding);
        _instance = new InstanceArguments(this, takesObjectives: true);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        var budget = _search.BudgetOf(call);
        var saves = new Saves();
        var options = new SolveOptions
        {
            Optimizer = Syntax.Choose(_optimizer.Name, call.GetRequiredValue(_optimizer), OptimizerNames.All)(_search.Population(call)),
            Seed = call.GetValue(_seed) ?? 1,
            SetupRate = call.GetValue(_setupRate) ?? new SolveOptions().SetupRate,
            Threads = _search.Threads(call),
            Checkpoint = call.GetValue(_checkpoint) is { } path ? new Checkpoint(path) { OnFailedSave = saves.NoteFailedCheckpoint } : null,
            FrontSize = call.GetValue(_frontSize),
            Encoding = call.GetValue(_encoding) is { } encoding ? Syntax.Choose(_encoding.Name, encoding, s_encodings) : ScheduleEncoding.Automatic,
        };
        if (options is { Encoding: ScheduleEncoding.Direct, Optimizer: Mopio or Mopso or RingPso })
            throw new WrongCallException($"{options.Optimizer.Name} needs a real vector. Leave out --encoding direct, or choose another optimizer.");
        var outputs = call.GetValue(_outputs) ?? [];
        CheckTargets(call, outputs);
        var instance = _instance.Load(call, isForSolving: true);
        _search.CheckPopulation(call, instance);
        if ((long?)options.FrontSize * instance.Jobs.Count > MostOperations)
            throw new WrongCallException($"--front-size is {options.FrontSize}, above the limit of {MostOperations} operations in a result. Give at most {MostOperations / instance.Jobs.Count}.");
        if (call.GetValue(_warmStart) is { } earlier)
            options = options with { WarmStarts = MouldingResult.Load(earlier, instance).Front };

        if (options.Checkpoint is { } checkpoint && File.Exists(checkpoint.Path))
            Console.WriteLine($"Resuming from {UserText.Printable(checkpoint.Path)}. If the instance has changed, delete that file.");

        using var interrupt = new Interrupt();
        var result = ProgressBar.Show("Searching", report => WrongCallException.IfRefused(() => instance.Solve(
            budget, options with { Progress = SolveProgress.For(report), KeepHistory = ResultFiles.HasReport(outputs) }, interrupt.Token)));
        ResultFiles.Write(saves, result, outputs);
        if (saves.HasFailed && !ResultFiles.IsKept(saves, outputs))
            Rescue.Save(saves, result, withInstance: false, outputs.FirstOrDefault() ?? options.Checkpoint?.Path);
        return saves.Report(() => PrintSummary(call, result, outputs));
    }

    private void PrintSummary(ParseResult call, MouldingResult result, string[] outputs)
    {
        ResultSummary.Print(result);
        if (call.GetValue(_explain))
            ExplanationSummary.Print(result);
        Console.WriteLine();
        if (outputs.Length == 0)
            Console.WriteLine("Add --output plan.json to keep every schedule, plan.html for a report, or plan.xlsx for work lists.");
    }

    private void CheckTargets(ParseResult call, string[] outputs)
    {
        var claims = new FileClaims(_instance.PathOf(call));
        // A result may replace the one that it started from, which is how a plan is improved in place.
        if (call.GetValue(_warmStart) is { } earlier)
            claims.AddInput(earlier, replaceableBy: ResultFiles.JsonContent);
        ResultFiles.Claim(claims, outputs);
        if (call.GetValue(_checkpoint) is { } checkpoint)
            claims.Claim(new Target(_checkpoint.Name, checkpoint) { Content = "checkpoint" });
    }
}
