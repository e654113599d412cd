using System.Diagnostics;

namespace FpspMm.Studies;

/// <summary>Every optimizer on every problem with every seed, under one budget. Immutable.</summary>
public sealed record Study
{
    /// <summary>The problems, with distinct names.</summary>
    public required IReadOnlyList<StudyProblem> Problems { get; init => field = [.. value]; }

    /// <summary>The optimizers, with distinct names: see <see cref="Naming.Named"/>. Tables mark the others against the first.</summary>
    public required IReadOnlyList<IOptimizer> Optimizers { get; init => field = [.. value]; }

    /// <summary>The budget of each run.</summary>
    public required Budget Budget { get; init; }

    /// <summary>The runs of each optimizer on each problem, which use the seeds from 1 up. The default is 11.</summary>
    public int Seeds { get; init => field = Guard.AtLeast(value, 1); } = 11;

    /// <summary>The size that each run's front is thinned to, so that no optimizer wins by keeping more. The default, null, keeps all.</summary>
    public int? FrontSize { get; init => field = value is { } size ? Guard.AtLeast(size, 1) : null; }

    /// <summary>Makes the runs that the folder does not hold yet, and writes the tables there.</summary>
    /// <param name="folder">Where each run is stored as it ends, so that a broken study resumes. Null stores nothing.</param>
    /// <param name="options">Threads and progress.</param>
    /// <param name="cancellationToken">Abandons the runs under way; the finished ones are stored.</param>
    /// <exception cref="ArgumentException">There is no problem or no optimizer, or two have the same name.</exception>
    /// <exception cref="InvalidInputException">The folder holds another study, or a damaged file.</exception>
    /// <exception cref="NotSupportedException">A problem lacks what an optimizer needs. That is found before any run.</exception>
    /// <exception cref="OperationCanceledException">The study was cancelled.</exception>
    /// <exception cref="RunFailedException">An evaluation threw.</exception>
    public StudyResult Run(string? folder = null, StudyOptions? options = null, CancellationToken cancellationToken = default)
    {
        Check();
        options ??= new StudyOptions();
        var plan = StudyPlan.Of(this, withFingerprints: folder is not null);
        var store = folder is null ? null : StudyFolder.Open(folder, plan);
        var runs = store?.ReadRuns() ?? [];
        var done = runs.Select(run => (run.Problem, run.Optimizer, run.Seed)).ToHashSet();
        // Seed by seed, so that the early runs are a fair sample of the time that the rest will take.
        StudyTask[] tasks =
        [
            .. from seed in Enumerable.Range(1, Seeds)
               from problem in Problems
               from optimizer in Optimizers
               where !done.Contains((problem.Name, optimizer.Name, seed))
               select new StudyTask(this, problem, optimizer, seed),
        ];

        var (clock, total) = (Stopwatch.StartNew(), runs.Count + tasks.Length);
        options.Progress?.Report(new StudyProgress(runs.Count, total, Remaining: null));
        LocalRunner.Run(tasks, options.Threads ?? (Problems.All(problem => problem.IsThreadSafe) ? Environment.ProcessorCount : 1), run =>
        {
            store?.Write(run);
            lock (runs)
            {
                runs.Add(run);
                options.Progress?.Report(new StudyProgress(runs.Count, total, clock.Elapsed / (runs.Count - done.Count) * (total - runs.Count)));
            }
        }, cancellationToken);

        var result = new StudyResult(plan, runs);
        store?.WriteTables(result);
        return result;
    }

    private static void CheckNames(string kind, IEnumerable<string> names, string mend)
    {
        // Names become parts of file names, so they must differ as those do.
        var groups = names.GroupBy(StudyFolder.FilePart, StringComparer.OrdinalIgnoreCase).ToList();
        if (groups.Count == 0)
            throw new ArgumentException($"The study has no {kind}. Add at least one.");
        if (groups.Find(group => group.Count() > 1) is { } clash)
            throw new ArgumentException($"Two {kind}s are named {string.Join(" and ", clash.Take(2).Distinct().Select(UserText.Quote))}. {mend}");
    }

    private void Check()
    {
        CheckNames("problem", Problems.Select(problem => problem.Name), "Give one another Name.");
        CheckNames("optimizer", Optimizers.Select(optimizer => optimizer.Name), "Call Named on one.");
        foreach (var problem in Problems)
        {
            problem.Check();
            foreach (var optimizer in Optimizers)
                problem.TryStart(optimizer, Budget);
        }
    }
}
