using System.CommandLine;
using FpspMm.Problems.Moulding;
using FpspMm.Spreadsheets;

namespace FpspMm.Cli;

internal sealed class PromiseCommand : Command
{
    private const string UsualId = "promised";

    private readonly ReplanInputs _inputs;
    private readonly SearchArguments _search;
    private readonly Option<string> _item = new("--item") { Description = "What is asked for. Its mould and rates are those of its last order.", HelpName = "ITEM" };
    private readonly Option<string> _mould = new("--mould") { Description = "The mould that makes it, with the item or in its place.", HelpName = "MOULD" };
    private readonly Option<long?> _quantity = Syntax.Number("--quantity", "How many good pieces.", 1, long.MaxValue);
    private readonly Option<string> _wanted = new("--wanted") { Description = "The order's due date. Also gives the chance of ending by then.", HelpName = "TIME" };
    private readonly Option<string> _id = new("--id") { Description = $"The order's id in the outputs. [default: {UsualId}]", HelpName = "JOB" };
    private readonly Option<long?> _seed = Syntax.Seed();
    private readonly Option<string[]> _outputs = Syntax.ResultOutputs("It is the plan with the new order.");

    public PromiseCommand()
        : base("promise", "Tell how soon a new order can be ready without making another late, and how sure that is.")
    {
        _inputs = new ReplanInputs(this, needsNews: false);
        foreach (var option in (Option[])[_item, _mould, _quantity, _wanted, _id, _outputs])
            Add(option);
        _search = new SearchArguments(this, usualSeconds: 2, takesPopulation: false, takesThreads: false);
        Add(_seed);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        var budget = _search.BudgetOf(call);
        var quantity = call.GetValue(_quantity) ?? throw new WrongCallException("--quantity is missing. Give the number of pieces, as in --quantity 20000.");
        if (call.GetValue(_item) is null && call.GetValue(_mould) is null)
            throw new WrongCallException("Nothing says what is to be made. Give --item or --mould.");
        var outputs = call.GetValue(_outputs) ?? [];
        ResultFiles.ClaimWithInstance(new FileClaims(_inputs.Paths(call)), outputs);
        var input = _inputs.Load(call);
        var wanted = WantedOf(call, input.Schedule.Instance, input.DueTime);
        var seed = call.GetValue(_seed) ?? 1;

        // The order is looked up before any search, in a plan that has the news.
        var replan = input.CarryOn();
        var plan = replan.Unchanged;
        var earlier = EarlierOrders.Find(plan.Instance, call.GetValue(_item), call.GetValue(_mould));
        var order = Repeat(earlier, call.GetValue(_item), call.GetValue(_mould)) with { Id = IdOf(call, plan.Instance), Batch = quantity, Due = wanted };

        using var interrupt = new Interrupt();
        if (input.HasNews)
        {
            replan = input.Replan(budget, input.Options with { Solving = new SolveOptions { Seed = seed } }, interrupt.Token);
            TableArguments.Tell(notes: [], replan.Warnings);
            plan = replan.Result.Recommended;
        }
        var promise = new PlanningBoard(plan).Promise(order, budget, new SimulationOptions { Seed = seed }, interrupt.Token);
        var kept = replan.Keeping(promise);
        return ReplanCommand.Save(kept.Result, outputs, kept).Report(() =>
        {
            PromiseSummary.Print(promise, order, earlier, plan, input.HasNews);
            if (outputs.Length == 0)
                Console.WriteLine("\nNothing was saved. Add --output next.xlsx for the lists that keep this promise.");
        });
    }

    /// <summary>How an earlier order is made, without its dates, its customer and its ties to other orders.</summary>
    private static Job Repeat(Job? earlier, string? item, string? mould)
    {
        var details = item is null ? [] : new Dictionary<string, string> { ["Item"] = item };
        if (earlier is null)
            return new Job("", mould ?? "", 1) { Details = details };
        if (item is not null)
            details = earlier.Details.Where(detail => detail.Value == EarlierOrders.ItemOf(earlier)).ToDictionary();
        return earlier with
        {
            Mould = mould ?? earlier.Mould,
            SpareMoulds = mould is null ? earlier.SpareMoulds : [],
            Also = [],
            Follows = [],
            Lag = 0,
            Release = 0,
            Deadline = null,
            Weight = 1,
            Details = details,
        };
    }

    /// <summary>A day without a time is read as a due date in a sheet would be.</summary>
    private double? WantedOf(ParseResult call, MouldingInstance plant, TimeSpan? dueTime)
    {
        if (call.GetValue(_wanted) is not { } text)
            return null;
        var time = Dates.Parse(plant, _wanted.Name, text);
        var isDay = Dates.ParseDate(text) is not null && !text.Contains(':', StringComparison.Ordinal);
        return isDay && plant.Clock is { } clock && dueTime is { } timeOfDay ? time + clock.TimeOf(timeOfDay) : time;
    }

    private string IdOf(ParseResult call, MouldingInstance plant)
    {
        var taken = ResultWords.OrdersOf(plant.History?.Plant ?? plant).Select(order => order.Id).ToHashSet();
        if (call.GetValue(_id) is { } id)
            return taken.Contains(id) ? throw new WrongCallException($"--id is {UserText.Quote(id)}, which an order already has. Give another.") : id;
        return Enumerable.Range(2, taken.Count).Select(number => $"{UsualId}-{number}").Prepend(UsualId).First(each => !taken.Contains(each));
    }
}
