using System.CommandLine;
using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

internal sealed class ReplanCommand : Command
{
    private readonly ScheduleArguments _schedule;
    private readonly SearchArguments _search;
    private readonly Argument<string> _news = Syntax.File("NEWS", "The present time and what has happened, as JSON.");
    private readonly Option<string[]> _pins = new("--pin") { Description = "Keep this job's machine, mould and start; may be repeated.", HelpName = "JOB" };
    private readonly Option<int?> _mostChanges = Syntax.Number("--most-changes", "The most jobs that may change machine, mould or order.", 0, int.MaxValue);
    private readonly Option<long?> _seed = Syntax.Seed();
    private readonly Option<double?> _setupRate = Syntax.SetupRate();
    private readonly Option<string[]> _outputs = Syntax.ResultOutputs("Beside NAME.json goes the remaining problem, as NAME.instance.json.");

    public ReplanCommand()
        : base("replan", "Plan the rest of a schedule again, from what has happened.")
    {
        _schedule = new ScheduleArguments(this);
        Add(_news);
        Add(_outputs);
        Add(_pins);
        Add(_mostChanges);
        _search = new SearchArguments(this);
        Add(_seed);
        Add(_setupRate);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        var budget = _search.BudgetOf(call);
        var outputs = call.GetValue(_outputs) ?? [];
        CheckTargets(call, outputs);
        var schedule = _schedule.Load(call);
        _search.CheckPopulation(call, schedule.Instance);
        var news = News.Load(call.GetRequiredValue(_news), schedule.Instance);

        using var interrupt = new Interrupt();
        var replan = ProgressBar.Show("Searching", report => schedule.Replan(news, budget, new ReplanOptions
        {
            Pinned = call.GetValue(_pins) ?? [],
            MostChanges = call.GetValue(_mostChanges),
            Solving = new SolveOptions
            {
                Optimizer = OptimizerNames.All["anneal"](_search.Population(call)),
                Seed = call.GetValue(_seed) ?? 1,
                SetupRate = call.GetValue(_setupRate) ?? new SolveOptions().SetupRate,
                Threads = _search.Threads(call),
                Progress = SolveProgress.For(report),
            },
        }, interrupt.Token));
        var saves = Save(replan.Result, outputs);
        return saves.Report(() =>
        {
            ResultSummary.Print(replan.Result);
            ReplanSummary.Print(replan, schedule, news);
            Console.WriteLine();
        });
    }

    private void CheckTargets(ParseResult call, string[] outputs)
    {
        var claims = new FileClaims([.. _schedule.Paths(call), call.GetRequiredValue(_news)]);
        ResultFiles.Claim(claims, outputs);
        foreach (var output in outputs.Where(ResultFiles.IsJson))
            claims.Claim(Target.Beside(output, ResultFiles.InstanceEnding));
    }

    private static Saves Save(MouldingResult result, string[] outputs)
    {
        var saves = new Saves();
        string[] jsonOutputs = [.. outputs.Where(ResultFiles.IsJson)];
        foreach (var output in jsonOutputs)
            saves.Try(ResultFiles.InstanceBeside(output), result.Instance.Save);
        ResultFiles.Write(saves, result, outputs);

        // The result opens only with the remaining problem, so it takes both to keep the search.
        var isKept = Array.Exists(jsonOutputs, output => saves.HasWritten(output) && saves.HasWritten(ResultFiles.InstanceBeside(output)));
        if (saves.HasFailed && !isKept)
            Rescue.Save(saves, result, withInstance: true, outputs[0]);
        return saves;
    }
}
