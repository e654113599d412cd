namespace FpspMm.Cli;

/// <summary>The files that a call reads and will write. A target that would harm another of them is refused before any work is done.</summary>
internal sealed class FileClaims
{
    // The files of a folder that are read as its tables.
    private static readonly string[] s_tableExtensions = [".csv", ".tsv", ".txt"];

    private readonly List<(string Path, string? ReplaceableBy)> _inputs = [];
    private readonly List<string> _inputFolders = [];
    private readonly List<Target> _targets = [];

    public FileClaims(params string?[] inputs)
    {
        foreach (var input in inputs)
        {
            if (!string.IsNullOrWhiteSpace(input))
                AddInput(input);
        }
    }

    public static IEnumerable<string> TablesIn(string folder) => Directory.EnumerateFiles(folder).Where(IsTable);

    /// <param name="path">A file, or a folder of tables.</param>
    /// <param name="replaceableBy">The <see cref="Target.Content"/> that may be written over it, if any.</param>
    public void AddInput(string path, string? replaceableBy = null)
    {
        if (!Directory.Exists(path))
        {
            _inputs.Add((path, replaceableBy));
            return;
        }
        _inputFolders.Add(path);
        // Each may be a link to somewhere else.
        foreach (var table in TablesIn(path))
            _inputs.Add((table, null));
    }

    /// <summary>Refuses a target that would change an input, is already claimed for something else, or cannot be written.</summary>
    public void Claim(Target target)
    {
        ProtectInputs(target);
        if (_targets.Find(other => other.Content != target.Content && SameFile.Is(target.File, other.File)) is { } earlier)
            throw new WrongCallException($"{target}, which is the same file as {UserText.Quote(earlier.File)} of {earlier.Option}. Give each its own name.");
        WholeFile.EnsureWritable(target.File);
        _targets.Add(target);
    }

    public void ProtectInputs(Target target)
    {
        if (_inputFolders.Exists(folder => SameFile.NameIn(folder, target.File) is { } name && IsTable(name)))
            throw new WrongCallException($"{target}, among the CSV files that are the input. Choose another folder.");
        foreach (var (input, replaceableBy) in _inputs)
        {
            if (replaceableBy == target.Content || !SameFile.Is(target.File, input))
                continue;
            var otherSpelling = input == target.File ? "" : $", as {UserText.Quote(input)}";
            throw new WrongCallException($"{target}, which is also an input{otherSpelling}. Choose another name.");
        }
    }

    private static bool IsTable(string path)
    {
        var isHidden = Path.GetFileName(path) is ['.' or '~', ..];
        return !isHidden && s_tableExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
    }
}
