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
            FileInUse.Retry(() =>
            {
                FileInUse.Probe(target);
                File.Move(draft, target, overwrite: true);
            });
        }
        // The last is how .NET reports a file that outgrows a quota or its file system.
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" })
        {
            throw CannotWrite(path, error);
        }
        finally
        {
            Discard(draft);
        }
    }

    /// <summary>Writes files that belong together. One that fails does not keep the others from being written.</summary>
    /// <exception cref="IOException">With a line for each file that failed, and one for those that did not.</exception>
    public static void WriteEach(IReadOnlyList<string> paths, Action<int> writeOne)
    {
        var failures = new List<IOException>();
        var written = new List<string>();
        for (var i = 0; i < paths.Count; i++)
        {
            try
            {
                writeOne(i);
                written.Add(paths[i]);
            }
            catch (IOException error)
            {
                failures.Add(error);
            }
        }
        if (failures.Count == 0)
            return;
        var lines = failures.ConvertAll(failure => failure.Message);
        if (written.Count > 0)
            lines.Add(UserText.Printable($"Written all the same: {string.Join(", ", written)}"));
        throw new IOException(string.Join(Environment.NewLine, lines), failures[0].InnerException);
    }

    /// <summary>Fails now if <see cref="Write"/> would fail for want of a folder or a permission, or because the file is in use.</summary>
    public static void EnsureWritable(string path)
    {
        var target = Resolve(path);
        try
        {
            File.Create(DraftBeside(target), 1, FileOptions.DeleteOnClose).Dispose();
            FileInUse.Retry(() => FileInUse.Probe(target));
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
        try
        {
            // A link is written through, not replaced.
            var target = RealPath.Of(path);
            // Windows would deny this in the same words as a file in use.
            if (OperatingSystem.IsWindows() && new FileInfo(target) is { Exists: true, IsReadOnly: true })
                throw new IOException("it is read-only. Clear that mark, or choose another path.");
            return target;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(path, error);
        }
    }

    private static void Discard(string draft)
    {
        try
        {
            File.Delete(draft);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A draft that stays does no harm, and this failure would hide the one that matters.
        }
    }

    private static string DraftBeside(string target) => Path.Combine(Path.GetDirectoryName(target) ?? "", $".{Guid.NewGuid():N}.tmp");

    private static IOException CannotWrite(string path, Exception error)
    {
        var cause = error switch
        {
            DirectoryNotFoundException => "its folder does not exist. Create the folder, or choose another path.",
            PathTooLongException => "its name is too long. Choose a shorter one.",
            UnauthorizedAccessException => "permission is denied. Choose another path.",
            ArgumentOutOfRangeException => "it is larger than this disk allows. Choose another path.",
            _ => error.Message.Split(" : '")[0],
        };
        return new IOException(UserText.Printable($"Cannot write {path}: {cause}"), error);
    }
}
