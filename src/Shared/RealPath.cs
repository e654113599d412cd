namespace FpspMm;

/// <summary>Follows links as the system does: a <c>..</c> leaves the folder that was reached, not the one that was spelled.</summary>
internal static class RealPath
{
    // Linux gives up after as many.
    private const int MostLinks = 40;

    /// <summary>The file that .NET opens for this path, which need not exist. A <c>..</c> in the path itself is shortened as text.</summary>
    /// <exception cref="IOException">The links form a loop, or lead through a folder that does not exist.</exception>
    public static string Of(string path)
    {
        var file = new FileInfo(path);
        if (!OperatingSystem.IsWindows())
            return Follow(file.FullName);
        // Windows is asked for the final name itself. That of a linked folder is not needed to write in it.
        var target = file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true);
        return (target ?? file).FullName;
    }

    /// <summary>Takes an absolute Unix path part by part, and gives one with neither links nor dots.</summary>
    public static string Follow(string path)
    {
        var ahead = new Stack<string>();
        PutInFront(ahead, path);
        var reached = "/";
        var links = 0;
        while (ahead.TryPop(out var part))
        {
            if (part == "..")
            {
                reached = ParentOf(reached);
                continue;
            }
            var next = Path.Join(reached, part);
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                reached = next;
                continue;
            }
            links++;
            if (links > MostLinks)
                throw new IOException("its links form a loop. Mend them, or choose another path.");
            if (Path.IsPathRooted(target))
                reached = "/";
            PutInFront(ahead, target);
        }
        // A last slash says that a folder is meant.
        return path.EndsWith('/') ? reached.TrimEnd('/') + "/" : reached;
    }

    private static void PutInFront(Stack<string> ahead, string path)
    {
        var parts = path.Split('/').Where(part => part is not ("" or "."));
        foreach (var part in parts.Reverse())
            ahead.Push(part);
    }

    private static string ParentOf(string folder)
    {
        if (!Directory.Exists(folder))
            throw new DirectoryNotFoundException();
        return Path.GetDirectoryName(folder) ?? folder;
    }
}
