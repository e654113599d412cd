using System.CommandLine;
using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

internal sealed class SimulateCommand : Command
{
    private const int MostRows = 30;

    private static readonly int[] s_percentiles = [5, 25, 50, 75, 95, 99];

    private readonly ScheduleArguments _schedule;
    private readonly Option<int?> _runs = Syntax.Number("--runs", "How often to play the schedule. [default: 10000]", 1, 10_000_000);
    private readonly Option<long?> _seed = Syntax.Seed();
    private readonly Option<string> _deadline = new("--deadline") { Description = "Give the chance of ending by this time, or by this date.", HelpName = "TIME" };
    private readonly Option<string> _draws = new("--draws")
    {
        Description = "Draw each job's time on its own, or once for each mould.",
        HelpName = "independent|per-mould",
        DefaultValueFactory = _ => "independent",
    };

    public SimulateCommand()
        : base("simulate", "Play a schedule many times with random real durations, and report its risk.")
    {
        _schedule = new ScheduleArguments(this);
        Add(_deadline);
        Add(_draws);
        Add(_runs);
        Add(_seed);
        SetAction(Run);
    }

    private void Run(ParseResult call)
    {
        var options = new SimulationOptions { Seed = call.GetValue(_seed) ?? 1, Draws = Syntax.Choose(_draws.Name, call.GetRequiredValue(_draws), Words<DrawMode>.All) };
        var schedule = _schedule.Load(call);
        var plant = schedule.Instance;
        double? deadline = call.GetValue(_deadline) is { } text ? Dates.Parse(plant, _deadline.Name, text) : null;
        var risk = schedule.Simulate(options with { Runs = call.GetValue(_runs) ?? options.Runs });

        ResultSummary.PrintInstance(plant);
        Console.WriteLine($"Planned end: {Dates.Range(plant, schedule.Makespan)}");
        Console.WriteLine($"\nIn {UserText.Count(risk.Makespans.Count, "play")}, with {(options.Draws == DrawMode.PerMould ? "one draw for each mould" : "independent draws")}:");
        TextTable.Print([["share", "had ended by"], .. s_percentiles.Select(share => new[] { $"{share}%", Dates.Moment(plant, risk.MakespanQuantile(share / 100.0)) })], ..);
        if (deadline is { } time)
            Console.WriteLine($"Chance of ending by {Dates.Moment(plant, time)}: {100 * risk.ChanceOfEndingBy(time):0.0}%");
        PrintChances(plant, risk.ChanceOfMissingDeadline, "a deadline", "chance of missing it");
        PrintChances(plant, risk.ChanceOfBeingLate, "a due date", "chance of being late");
    }

    private static void PrintChances(MouldingInstance plant, IReadOnlyDictionary<string, double> chances, string date, string title)
    {
        if (chances.Count == 0)
            return;
        var late = chances.Where(job => job.Value > 0).OrderByDescending(job => job.Value).ToArray();
        Console.WriteLine($"\nOf {UserText.Count(chances.Count, ResultWords.OrderNoun(plant))} with {date}, {late.Length} ended late in some play.");
        if (late.Length > 0)
            TextTable.Print([ResultWords.OrderNoun(plant), title], late.Select(job => new[] { job.Key, $"{100 * job.Value:0.0}%" }), 1.., MostRows);
    }
}
