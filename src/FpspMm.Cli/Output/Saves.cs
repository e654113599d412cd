namespace FpspMm.Cli;

/// <summary>What became of a call's saves. None that fails keeps the next from being tried.</summary>
internal sealed class Saves
{
    private const int FailedStatus = 1;

    private readonly List<string> _written = [];
    private readonly List<string> _complaints = [];
    private readonly HashSet<string> _checkpointFailures = [];

    public bool HasFailed => _complaints.Count > 0 || _checkpointFailures.Count > 0;

    public bool HasWritten(string path) => _written.Contains(path);

    public void Try(string path, Action<string> write) => TrySeveral(path, file =>
    {
        write(file);
        return [file];
    });

    /// <param name="path">The output.</param>
    /// <param name="write">Writes it, and returns all the files that it is made of.</param>
    public void TrySeveral(string path, Func<string, IReadOnlyList<string>> write)
    {
        try
        {
            _written.AddRange(write(path));
        }
        catch (IOException error)
        {
            NoteFailure(error.Message);
        }
        catch (Exception error)
        {
            // Whatever goes wrong in making one format, such as a lack of memory, must not cost the search.
            NoteFailure(UserText.Printable($"Cannot write {path}: {error.Message}"));
        }
    }

    public void NoteFailure(string message) => _complaints.Add($"error: {message}");

    /// <summary>Said at once, so that it can be mended while the search runs, and only once.</summary>
    public void NoteFailedCheckpoint(IOException error)
    {
        var isNew = _checkpointFailures.Add(error.Message);
        if (!isNew)
            return;
        try
        {
            Console.Error.WriteLine($"error: {error.Message}{Environment.NewLine}The search is not stopped by this.");
        }
        catch (IOException)
        {
            // The log may be on the same full disk. The exit status still tells.
        }
    }

    /// <summary>Adds a line on what follows from the failures.</summary>
    public void Remark(string text) => _complaints.Add(UserText.Printable(text));

    /// <summary>Prints the summary, then what was written and what was not, and returns the exit status.</summary>
    public int Report(Action? printSummary = null)
    {
        try
        {
            printSummary?.Invoke();
        }
        finally
        {
            // Where the result went must be told even if standard output is on a full disk.
            foreach (var complaint in _complaints)
                Console.Error.WriteLine(complaint);
        }
        ResultSummary.PrintWritten(_written);
        return HasFailed ? FailedStatus : 0;
    }
}
