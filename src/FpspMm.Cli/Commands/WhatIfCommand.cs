using System.CommandLine;
using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

internal sealed class WhatIfCommand : Command
{
    private readonly ReplanInputs _inputs;
    private readonly ChangeArguments _change;
    private readonly SearchArguments _search;
    private readonly Option<int?> _seeds = Syntax.Number("--seeds", "How often to plan each side, each time with the whole budget. [default: 5]", 3, 1000);
    private readonly Option<long?> _seed = Syntax.Seed();
    private readonly Option<double?> _setupRate = Syntax.SetupRate();

    public WhatIfCommand()
        : base("what-if", "Compare a plan with that for the same plant under a change, such as overtime or another setter.")
    {
        _change = new ChangeArguments(this);
        Add(_seeds);
        _search = new SearchArguments(this, takesPopulation: false);
        Add(_seed);
        Add(_setupRate);
        _inputs = new ReplanInputs(this, needsNews: false);
        SetAction(Run);
    }

    private void Run(ParseResult call)
    {
        var budget = _search.BudgetOf(call);
        _change.RequireAny(call);
        var input = _inputs.Load(call);
        var present = input.CarryOn().Unchanged.Instance;
        var described = _change.PathOf(call) is { } path ? _inputs.Instance.Load(call, path) : input.News.Plant ?? InFull(present.History?.Plant ?? present);
        var changed = _change.Apply(call, described, present.History?.Now ?? 0);
        var solving = new SolveOptions
        {
            Seed = call.GetValue(_seed) ?? 1,
            SetupRate = call.GetValue(_setupRate) ?? new SolveOptions().SetupRate,
            Threads = _search.Threads(call),
        };
        var options = new WhatIfOptions { News = input.News, SeedCount = call.GetValue(_seeds) ?? new WhatIfOptions().SeedCount };

        var answer = ProgressBar.Show("Comparing", report => input.Schedule.WhatIf(
            changed, budget, options with { Replanning = input.Options with { Solving = solving with { Progress = SolveProgress.For(report) } } }));
        TableArguments.Tell(notes: [], answer.Warnings);
        WhatIfSummary.Print(answer, present, options.SeedCount, budget);
    }

    /// <summary>A plant that was solved from open quantities has them as its whole orders, and what was made since must come off.</summary>
    private static MouldingInstance InFull(MouldingInstance plant)
    {
        var parts = plant.ToBuilder();
        parts.HasOpenQuantities = false;
        return plant.HasOpenQuantities ? parts.Build() : plant;
    }
}
