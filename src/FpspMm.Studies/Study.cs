using System.Text.Json.Serialization;

namespace FpspMm.Studies;

/// <summary>Every optimizer on every problem with every seed, under one budget. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<Study>))]
[JsonRefusal("It holds code. Make it in code, and give Run a folder, which keeps its plan and its runs.")]
public sealed record Study
{
    /// <summary>The problems, with distinct names.</summary>
    public required IReadOnlyList<StudyProblem> Problems { get; init => field = [.. value]; }

    /// <summary>The optimizers, with distinct names: see <see cref="Optimization.Named"/>. Tables mark the others against the first.</summary>
    public required IReadOnlyList<IOptimizer> Optimizers { get; init => field = [.. value]; }

    /// <summary>The budget of each run.</summary>
    public required Budget Budget { get; init; }

    /// <summary>The runs of each optimizer on each problem, which use the seeds from 1 up. The default is 11.</summary>
    public int SeedCount { get; init => field = Guard.AtLeast(value, 1); } = 11;

    /// <summary>The size that each run's front is thinned to, so that no optimizer wins by keeping more. The default, null, keeps all.</summary>
    public int? FrontSize { get; init => field = value is { } size ? Guard.AtLeast(size, 1) : null; }

    /// <summary>What each run does when an evaluation throws or is not finite.</summary>
    public FailurePolicy OnFailure { get; init; }

    /// <summary>Makes the runs that the folder does not hold yet, and writes the tables there.</summary>
    /// <param name="folder">Where each run is stored as it ends, so that a broken study resumes. Null stores nothing.</param>
    /// <param name="options">Threads and progress.</param>
    /// <param name="cancellationToken">Abandons the runs under way; the finished ones are stored.</param>
    /// <exception cref="ArgumentException">There is no problem or no optimizer, or two have the same name.</exception>
    /// <exception cref="InvalidInputException">The folder holds another study, or a damaged file.</exception>
    /// <exception cref="IOException">The folder or a table cannot be written. If that shows only at the end, every run is stored.</exception>
    /// <exception cref="NotSupportedException">A problem lacks what an optimizer needs. That is found before any run.</exception>
    /// <exception cref="OperationCanceledException">The study was cancelled.</exception>
    /// <exception cref="StudyFailedException">An evaluation threw, or a run could not be stored.</exception>
    public StudyResult Run(string? folder = null, StudyOptions? options = null, CancellationToken cancellationToken = default)
    {
        Check();
        var ledger = new Ledger(this, folder, options?.Progress);
        try
        {
            LocalRunner.Run(ledger.Tasks, options?.Threads ?? (Problems.All(problem => problem.IsThreadSafe) ? Environment.ProcessorCount : 1), ledger.Add, cancellationToken);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw ledger.Failure(error);
        }
        return ledger.Close();
    }

    /// <summary>The same as <see cref="Run"/>, with the runs made by a runner. Under a budget that counts, the result is the same.</summary>
    /// <param name="runner">What makes the runs.</param>
    /// <param name="folder">Where each run is stored as it ends. Null stores nothing.</param>
    /// <param name="options">The progress; threads are the runner's affair.</param>
    /// <param name="cancellationToken">Abandons the runs under way; the finished ones are stored.</param>
    /// <exception cref="OperationCanceledException">The study was cancelled.</exception>
    /// <exception cref="StudyFailedException">A run or the runner failed.</exception>
    public async Task<StudyResult> RunAsync(IStudyRunner runner, string? folder = null, StudyOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(runner);
        Check();
        var ledger = new Ledger(this, folder, options?.Progress);
        try
        {
            await runner.RunAsync(ledger.Tasks, ledger.Add, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw ledger.Failure(error);
        }
        return ledger.Close();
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
