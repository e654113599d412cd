namespace FpspMm;

/// <summary>Reads a user's file within a size limit, and says in plain words why if it cannot.</summary>
internal static class InputFile
{
    public static ReadOnlyMemory<byte> Read(string path, int mostMegabytes)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        var name = UserText.Printable(path);
        if (Directory.Exists(path))
            throw new IOException($"Cannot read {name}: it is a folder. Name a file.");
        try
        {
            var bytes = ReadOnlyMemory<byte>.Empty;
            FileInUse.RetryReading(() =>
            {
                // Shared, because a spreadsheet program may have it open.
                using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
                bytes = Read(stream, path, mostMegabytes);
            });
            return bytes;
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new FileNotFoundException($"Cannot read {name}: there is no such file. Check the path.", path, error);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException($"Cannot read {name}: permission is denied.", error);
        }
        catch (IOException error)
        {
            throw new IOException($"Cannot read {name}: {UserText.Printable(error.Message)}", error);
        }
    }

    public static ReadOnlyMemory<byte> Read(Stream stream, string subject, int mostMegabytes)
    {
        long limit = mostMegabytes << 20, stated = stream.CanSeek ? stream.Length - stream.Position : 0;
        var bytes = new MemoryStream(stated <= limit ? (int)stated : 0);
        var buffer = new byte[1 << 16];
        // A pipe or a device has no length to go by, so the limit is checked as the bytes come.
        for (int count; stated <= limit && bytes.Length <= limit && (count = stream.Read(buffer)) > 0;)
            bytes.Write(buffer, 0, count);
        return stated <= limit && bytes.Length <= limit
            ? bytes.GetBuffer().AsMemory(0, (int)bytes.Length)
            : throw new InvalidInputException(subject, $"it is larger than the limit of {mostMegabytes} MB. Check that it is the right file.");
    }
}
