namespace FpspMm;

/// <summary>Writes a file whole or not at all: beside its place first, then renamed over it.</summary>
internal static class WholeFile
{
    /// <param name="path">The file.</param>
    /// <param name="write">Writes the content.</param>
    /// <param name="mostMegabytes">The limit of the file's reader, so that nothing is stored that would not open.</param>
    public static void Write(string path, Action<Stream> write, int mostMegabytes = int.MaxValue)
    {
        var target = Resolve(path);
        var draft = DraftBeside(target);
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
            {
                write(stream);
                if (stream.Length > (long)mostMegabytes << 20)
                    throw new IOException($"it would be larger than the limit of {mostMegabytes} MB. Make its content smaller.");
                stream.Flush(flushToDisk: true);
            }
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            File.Move(draft, target, overwrite: true);
        }
        // The last is how .NET reports a file that outgrows a quota or its file system.
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" })
        {
            throw CannotWrite(path, error);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    /// <summary>Fails now if <see cref="Write"/> would fail for want of a folder or a permission.</summary>
    public static void EnsureWritable(string path)
    {
        var draft = DraftBeside(Resolve(path));
        try
        {
            File.Create(draft, 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(path, error);
        }
    }

    private static string Resolve(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        if (Directory.Exists(path))
            throw new IOException($"Cannot write {UserText.Printable(path)}: it is a folder. Name a file.");
        // A link is written through, not replaced.
        var file = new FileInfo(path);
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true) ?? file).FullName;
    }

    private static string DraftBeside(string target) => Path.Combine(Path.GetDirectoryName(target) ?? "", $".{Guid.NewGuid():N}.tmp");

    private static IOException CannotWrite(string path, Exception error)
    {
        var cause = error switch
        {
            DirectoryNotFoundException => "its folder does not exist. Create the folder, or choose another path.",
            UnauthorizedAccessException => "permission is denied. Choose another path.",
            ArgumentOutOfRangeException => "it is larger than this disk allows. Choose another path.",
            _ => error.Message.Split(" : '")[0],
        };
        return new IOException(UserText.Printable($"Cannot write {path}: {cause}"), error);
    }
}
