using System.CommandLine;
using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

internal sealed class ReplanCommand : Command
{
    private readonly ReplanInputs _inputs;
    private readonly SearchArguments _search;
    private readonly Option<string[]> _pins = new("--pin") { Description = "Keep this job's machine, mould and start; may be repeated.", HelpName = "JOB" };
    private readonly Option<string[]> _unpins = new("--unpin") { Description = "Free a job that an earlier replan pinned; may be repeated.", HelpName = "JOB" };
    private readonly Option<string> _frozenUntil = new("--frozen-until") { Description = "Move nothing before this date or time.", HelpName = "TIME" };
    private readonly Option<int?> _mostChanges = Syntax.Number("--most-changes", "The most jobs that may change machine, mould or order.", 0, int.MaxValue);
    private readonly Option<double?> _changePrice = Syntax.Number(
        "--change-price", "The hours of lateness that moving one job must save; without a clock, in the plant's unit. 0 moves whatever helps.", 0, 1e9);

    private readonly Option<long?> _seed = Syntax.Seed();
    private readonly Option<double?> _setupRate = Syntax.SetupRate();
    private readonly Option<string[]> _outputs = Syntax.ResultOutputs("Beside NAME.json goes the remaining problem, as NAME.instance.json.");

    public ReplanCommand()
        : base("replan", "Plan the rest of a schedule again, from what has happened.")
    {
        _inputs = new ReplanInputs(this);
        Add(_outputs);
        Add(_pins);
        Add(_unpins);
        Add(_frozenUntil);
        Add(_mostChanges);
        Add(_changePrice);
        _search = new SearchArguments(this);
        Add(_seed);
        Add(_setupRate);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        var budget = _search.BudgetOf(call);
        var outputs = call.GetValue(_outputs) ?? [];
        ResultFiles.ClaimWithInstance(new FileClaims(_inputs.Paths(call)), outputs);
        var (schedule, news, workbook) = _inputs.Load(call);
        _search.CheckPopulation(call, schedule.Instance);
        var options = OptionsOf(call, schedule.Instance, workbook?.Options ?? new ReplanOptions());

        using var interrupt = new Interrupt();
        var replan = ProgressBar.Show("Searching", report =>
        {
            var watched = options with { Solving = options.Solving with { Progress = SolveProgress.For(report) } };
            return workbook?.Replan(news.Plant, budget, watched, interrupt.Token) ?? schedule.Replan(news, budget, watched, interrupt.Token);
        });
        var saves = Save(replan.Result, outputs, replan);
        return saves.Report(() =>
        {
            ResultSummary.Print(replan.Result);
            ReplanSummary.Print(replan, schedule, news);
            Console.WriteLine();
            if (outputs.Length == 0)
                Console.WriteLine("Nothing was saved. Add --output next.xlsx for the new lists, next.html for a report, or next.json for every schedule.");
        });
    }

    private ReplanOptions OptionsOf(ParseResult call, MouldingInstance plant, ReplanOptions typed)
    {
        var unpinned = call.GetValue(_unpins) ?? [];
        return new ReplanOptions
        {
            Pinned = call.GetValue(_pins) ?? [],
            Pins = [.. typed.Pins.Where(pin => !unpinned.Contains(pin.Job))],
            Unpinned = [.. typed.Unpinned, .. unpinned],
            FrozenUntil = call.GetValue(_frozenUntil) is { } text ? Math.Max(0, Dates.Parse(plant, _frozenUntil.Name, text)) : typed.FrozenUntil,
            MostChanges = call.GetValue(_mostChanges) ?? typed.MostChanges,
            ChangePrice = call.GetValue(_changePrice) is { } hours ? hours * (plant.Clock?.TimeOf(TimeSpan.FromHours(1)) ?? 1) : typed.ChangePrice,
            Solving = new SolveOptions
            {
                Optimizer = OptimizerNames.All["anneal"](_search.Population(call)),
                Seed = call.GetValue(_seed) ?? 1,
                SetupRate = call.GetValue(_setupRate) ?? new SolveOptions().SetupRate,
                Threads = _search.Threads(call),
            },
        };
    }

    public static Saves Save(MouldingResult result, string[] outputs, Replan? replan = null)
    {
        var saves = new Saves();
        string[] jsonOutputs = [.. outputs.Where(ResultFiles.IsJson)];
        foreach (var output in jsonOutputs)
            saves.Try(ResultFiles.InstanceBeside(output), result.Instance.Save);
        ResultFiles.Write(saves, result, outputs, replan: replan);

        // The result opens only with the remaining problem, so it takes both to keep the search.
        var isKept = Array.Exists(jsonOutputs, output => saves.HasWritten(output) && saves.HasWritten(ResultFiles.InstanceBeside(output)));
        if (saves.HasFailed && !isKept)
            Rescue.Save(saves, result, withInstance: true, outputs[0]);
        return saves;
    }
}
