namespace FpspMm;

/// <summary>Opens a run's checkpoint, and saves it when that is due.</summary>
internal sealed class CheckpointKeeper(Checkpoint options, RunLoop run, IOptimizer optimizer)
{
    private readonly Dictionary<string, string> _identity = RunIdentity.Of(run.Problem, optimizer, run.Options.Seed);

    // The first save comes before any evaluation, so that a path or a problem that cannot be saved costs no work.
    private TimeSpan? _lastSave;
    private bool _isClosed;
    private long? _resumedAt;

    public CheckpointReader? Open(bool evaluatesHere)
    {
        WholeFile.EnsureWritable(options.Path);
        if (!File.Exists(options.Path))
            return null;
        var saved = new CheckpointReader(options.Path, run.Problem, _identity);
        if (evaluatesHere && options.VerifiesProblem)
            saved.VerifyProblem();
        _resumedAt = saved.State.Iterations;
        return saved;
    }

    /// <summary>Only a search knows what its memory should hold, so a file that is wrong there shows when the search first uses it.</summary>
    public InvalidInputException? Blame(Exception error) =>
        run.Iterations <= _resumedAt + 1 && error is InvalidOperationException or IndexOutOfRangeException or ArgumentException
            ? new(options.Path, $"the search cannot go on from this checkpoint ({UserText.Quote(error.Message)}). Restore a copy, or delete it to start afresh.", error)
            : null;

    public void SaveIfDue(RunState state, SearchContext context)
    {
        if (_lastSave is null || run.Elapsed - _lastSave >= options.Interval)
            Save(state, context);
    }

    public void SaveLast(RunState state, SearchContext context)
    {
        Save(state, context);
        _isClosed = true;
    }

    private void Save(RunState state, SearchContext context)
    {
        if (_isClosed)
            return;
        try
        {
            CheckpointEnvelope.Write(options.Path, writer => new CheckpointWriter(writer, run.Problem).Write(_identity, state, run.Elapsed, context));
            _lastSave = run.Elapsed;
        }
        catch (IOException error)
        {
            // A full disk must not take the work so far with it.
            run.Scoring.Stop(error);
            _isClosed = true;
        }
    }
}
