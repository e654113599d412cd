using System.CommandLine;
using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

/// <summary>The options of every command that searches: its budget, threads and population.</summary>
internal sealed class SearchArguments
{
    private const double Year = 31_536_000;
    private const int MostJobsInPopulation = 10_000_000;

    private readonly double _usualSeconds;
    private readonly Option<double?> _seconds;
    private readonly Option<long?> _evaluations = Syntax.Number(
        "--evaluations", "Search for this many evaluations instead; the result then repeats exactly.", 1, long.MaxValue);

    private readonly Option<int?> _threads = Syntax.Number("--threads", "The most threads to use. [default: all cores]", 1, 1024);
    private readonly Option<int?> _population = Syntax.Number("--population", "The population size, anneal's chains or gp's batch; auto sizes itself. [default: the optimizer's]", 1, 100_000);

    public SearchArguments(Command command, double usualSeconds = 5, bool takesThreads = true, bool takesPopulation = true)
    {
        _usualSeconds = usualSeconds;
        _seconds = Syntax.Number("--seconds", $"Search for this long. [default: {usualSeconds}]", 0.001, Year);
        command.Add(_seconds);
        command.Add(_evaluations);
        if (takesThreads)
            command.Add(_threads);
        if (takesPopulation)
            command.Add(_population);
    }

    public Budget BudgetOf(ParseResult call) => (call.GetValue(_seconds), call.GetValue(_evaluations)) switch
    {
        (not null, not null) => throw new WrongCallException("--seconds and --evaluations are both given. Choose one."),
        (_, { } evaluations) => Budget.Evaluations(evaluations),
        (var seconds, _) => Budget.Time(TimeSpan.FromSeconds(seconds ?? _usualSeconds)),
    };

    public int? Threads(ParseResult call) => call.GetValue(_threads);

    public int? Population(ParseResult call) => call.GetValue(_population);

    public void CheckPopulation(ParseResult call, MouldingInstance instance)
    {
        if (Population(call) is { } size && (long)size * instance.Jobs.Count > MostJobsInPopulation)
            throw new WrongCallException($"--population is {size}, which with {instance.Jobs.Count} jobs is above the limit of {MostJobsInPopulation} in all. Give at most {MostJobsInPopulation / instance.Jobs.Count}.");
    }
}
