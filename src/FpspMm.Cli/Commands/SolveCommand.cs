using System.CommandLine;
using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

internal sealed class SolveCommand : Command
{
    private readonly InstanceArguments _instance;
    private readonly SearchArguments _search;
    private readonly Option<long?> _seed = Syntax.Seed();
    private readonly Option<string> _optimizer = new("--optimizer")
    {
        Description = "The algorithm.",
        HelpName = string.Join('|', OptimizerNames.All.Keys),
        DefaultValueFactory = _ => OptimizerNames.All.Keys.First(),
    };

    private readonly Option<string[]> _outputs = new("--output", "-o") { Description = "Write the result here; may be repeated.", HelpName = "FILE.json" };

    public SolveCommand()
        : base("solve", "Find a front of schedules. Ctrl+C stops early and saves the best so far.")
    {
        Add(_outputs);
        Add(_optimizer);
        _search = new SearchArguments(this);
        Add(_seed);
        _instance = new InstanceArguments(this, takesObjectives: true);
        SetAction(Run);
    }

    private void Run(ParseResult call)
    {
        var budget = _search.BudgetOf(call);
        var options = new SolveOptions
        {
            Optimizer = Syntax.Choose(_optimizer.Name, call.GetRequiredValue(_optimizer), OptimizerNames.All)(_search.Population(call)),
            Seed = call.GetValue(_seed) ?? 1,
            Threads = _search.Threads(call),
        };
        var outputs = call.GetValue(_outputs) ?? [];
        foreach (var output in outputs)
            Syntax.CheckOutput(output, [".json"], _instance.PathOf(call));
        var instance = _instance.Load(call);

        using var interrupt = new Interrupt();
        var result = ProgressBar.Show("Searching", report => instance.Solve(
            budget, options with { Progress = report is null ? null : new SolveProgress(report) }, interrupt.Token));
        foreach (var output in outputs)
            result.Save(output);
        ResultSummary.Print(result, outputs);
    }

    private sealed class SolveProgress(Action<double, string> report) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => report(value.Fraction, $"{value.Points.Count} schedules, best {TextTable.Figure(value.Points[0][0])}");
    }
}
