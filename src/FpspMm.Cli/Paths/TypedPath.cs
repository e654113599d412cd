namespace FpspMm.Cli;

/// <summary>
/// Gives a path from the command line the meaning that other programs give it. On Unix, <c>link/../x</c> lies beside the folder that
/// the link leads to, while .NET would shorten it to <c>x</c>, which is another file.
/// </summary>
internal static class TypedPath
{
    /// <summary>The path as typed, unless .NET would take that for another file.</summary>
    public static string ToWrite(string path)
    {
        var parts = path.Split('/');
        var afterLastStepUp = Array.LastIndexOf(parts, "..") + 1;
        if (OperatingSystem.IsWindows() || afterLastStepUp == 0)
            return path;
        var folder = string.Join('/', parts[..afterLastStepUp]);
        try
        {
            var meant = RealPath.Follow(Path.Combine(Environment.CurrentDirectory, folder));
            // The rest stays as typed, since a file's own name chooses its format even if it is a link.
            return meant == RealPath.Of(folder) ? path : Path.Join(meant, string.Join('/', parts[afterLastStepUp..]));
        }
        catch (IOException)
        {
            // It means nothing to the system, so it can only mean what .NET makes of it.
            return path;
        }
    }

    /// <summary>The same, but a file that exists only under .NET's reading is still found.</summary>
    public static string ToRead(string path)
    {
        var meant = ToWrite(path);
        return !Path.Exists(meant) && Path.Exists(path) ? path : meant;
    }
}
