using System.CommandLine;
using System.Security.Cryptography;
using System.Text;
using FpspMm.Problems.Moulding;
using FpspMm.Problems.Standard;
using FpspMm.Reports;
using FpspMm.Studies;

namespace FpspMm.Cli;

internal sealed class CompareCommand : Command
{
    // The problems whose hypervolumes are commonly published at 1.1, without normalising.
    private static readonly string[] s_measuredUnscaled = ["zdt1", "zdt2", "zdt3", "zdt4", "zdt6", "dtlz2", "dtlz3", "dtlz4"];

    private readonly Argument<string[]> _problems = new("PROBLEM") { Description = "Instance files, and standard problems such as zdt1 or dtlz2.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _optimizers = new("--optimizers")
    {
        Description = $"Of {string.Join(", ", OptimizerNames.All.Keys)}. The others are marked against the first.",
        HelpName = "a,b",
        Required = true,
    };

    private readonly Option<int?> _seeds = Syntax.Number("--seeds", "The runs of each optimizer on each problem. [default: 11]", 1, 100_000);
    private readonly Option<int?> _frontSize = Syntax.Number("--front-size", "Thin every front to this size. [default: keep all]", 1, 100_000);
    private readonly Option<string> _output = Syntax.OutputOption("--output", "DIR", "Store runs and tables here. The same call resumes a broken study.");
    private readonly SearchArguments _search;
    private readonly TableArguments _tables;

    public CompareCommand()
        : base("compare", "Run optimizers on problems with many seeds, and test their differences.")
    {
        _output.Aliases.Add("-o");
        Add(_problems);
        Add(_optimizers);
        Add(_seeds);
        _search = new SearchArguments(this);
        Add(_frontSize);
        Add(_output);
        _tables = new TableArguments(this);
        SetAction(Run);
    }

    private StudyProblem ProblemNamed(ParseResult call, string name)
    {
        if (StandardProblem.All.TryGetValue(name, out var standard))
        {
            return StudyProblem.Of(standard) with
            {
                ReferenceFront = standard.TrueFront(),
                ReferencePoint = s_measuredUnscaled.Contains(standard.Name) ? [.. standard.Objectives.Select(_ => 1.1)] : null,
            };
        }
        if (!Path.HasExtension(name) && !Path.Exists(TypedPath.ToRead(name)))
            throw new WrongCallException($"{UserText.Quote(name)} is neither a file nor a standard problem.{Spelling.Advice(name, StandardProblem.All.Keys)}");
        var instance = _tables.Load(call, TypedPath.ToRead(name));
        _search.CheckPopulation(call, instance);
        return StudyProblem.Of(instance.AsProblem()) with
        {
            Name = Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(name)),
            Fingerprint = FingerprintOf(instance),
        };
    }

    /// <summary>Details change no plan, and a study that was begun before they were read must still resume.</summary>
    private static string FingerprintOf(MouldingInstance instance)
    {
        var parts = instance.ToBuilder();
        parts.Jobs = [.. parts.Jobs.Select(job => job with { Details = new Dictionary<string, string>() })];
        var json = parts.Build().ToJson().ReplaceLineEndings("\n");
        return Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(json)), 0, 8);
    }

    private int Run(ParseResult call)
    {
        var study = new Study
        {
            Budget = _search.BudgetOf(call),
            Optimizers = [.. Syntax.ChooseAll(_optimizers.Name, call.GetRequiredValue(_optimizers), OptimizerNames.All).Select(create => create(_search.Population(call)))],
            Problems = [.. call.GetRequiredValue(_problems).Select(name => ProblemNamed(call, name))],
            SeedCount = call.GetValue(_seeds) ?? 11,
            FrontSize = call.GetValue(_frontSize),
        };
        var folder = call.GetValue(_output);
        if (folder is not null)
        {
            var inputs = call.GetRequiredValue(_problems).Where(name => !StandardProblem.All.ContainsKey(name));
            StudyTargets.Claim(inputs.Select(TypedPath.ToRead), folder);
        }
        using var interrupt = new Interrupt();
        var saves = new Saves();
        RunCounter? counter = null;
        StudyResult result;
        try
        {
            result = ProgressBar.Show("Starting", report =>
            {
                counter = new RunCounter(report);
                return study.Run(folder, new StudyOptions { Threads = _search.Threads(call), Progress = counter }, interrupt.Token);
            });
        }
        catch (IOException error) when (folder is not null && counter is { AreAllStored: true })
        {
            // Only tables failed, and the result can be had from the runs.
            saves.NoteFailure(error.Message);
            result = StudyResult.Load(folder);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new WrongCallException(error.Message.Replace("Give one another Name.", "Rename one file.", StringComparison.Ordinal));
        }
        catch (OperationCanceledException)
        {
            Console.Error.WriteLine(folder is null ? "Interrupted." : "Interrupted. The finished runs are stored, and the same call resumes.");
            return Interrupt.ExitStatus;
        }
        if (folder is not null)
            saves.Try(Path.Combine(folder, StudyFiles.Report), path => Report.Of(result).Save(path));
        Console.WriteLine(result.Comparison());
        Console.WriteLine(result.References());
        if (saves.HasFailed)
        {
            saves.Remark("Every run is stored. The same call writes the tables and the report again, and repeats no run.");
            return saves.Report();
        }
        Console.WriteLine(folder is null ? "Add --output DIR to keep the runs and the other tables." : $"Wrote the runs, fronts, tables and report.html to {UserText.Printable(folder)}");
        return 0;
    }

    /// <summary>Feeds the bar on a terminal; in a log, writes a line now and then.</summary>
    private sealed class RunCounter(Action<double, string>? report) : IProgress<StudyProgress>
    {
        private const long LineIntervalMilliseconds = 10_000;

        private long _lastLine = Environment.TickCount64 - LineIntervalMilliseconds;

        public bool AreAllStored { get; private set; }

        public void Report(StudyProgress value)
        {
            AreAllStored = value.Finished == value.Total;
            var status = $"{value.Finished} of {value.Total} runs" + (value.Remaining is { } left ? $", about {(int)left.TotalHours}:{left:mm\\:ss} left" : "");
            report?.Invoke((double)value.Finished / value.Total, status);
            if (report is not null || value.Remaining is null || Environment.TickCount64 - _lastLine < LineIntervalMilliseconds)
                return;
            Console.Error.WriteLine(status);
            _lastLine = Environment.TickCount64;
        }
    }
}
