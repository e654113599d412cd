namespace FpspMm;

/// <summary>Finds out whether another program holds a file, and waits a little for it to let go.</summary>
internal static class FileInUse
{
    // The pauses double, to 1.55 s in all: enough for a virus scanner, and short for someone who must close Excel.
    private const int MostPauses = 5;
    private const int FirstPauseMilliseconds = 50;

    private const int WindowsSharingViolation = unchecked((int)0x80070020);
    private const int WindowsLockViolation = unchecked((int)0x80070021);
    private const int WindowsMappedFile = unchecked((int)0x800704C8);
    private const int LinuxWouldBlock = 11;
    private const int BsdWouldBlock = 35;

    // What a share that Windows serves gives for a sharing violation.
    private const int UnixBusy = 16;
    private const int UnixTextBusy = 26;

    /// <summary>Does something to a file, and again after a pause for as long as the file is in use, within a bound.</summary>
    /// <exception cref="IOException">It stayed in use. The message is a cause, to follow the file's name.</exception>
    public static void Retry(Action attempt) => Retry(attempt, Thread.Sleep, OperatingSystem.IsWindows());

    /// <summary>The same with the clock and the system given, so that what Windows does can be tried anywhere.</summary>
    public static void Retry(Action attempt, Action<int> pause, bool isWindows) =>
        Retry(attempt, pause, error => MeansInUse(error, isWindows), StillInUse);

    /// <summary>The same for reading, where a denied permission means just that.</summary>
    public static void RetryReading(Action attempt) => Retry(
        attempt,
        Thread.Sleep,
        error => error is IOException && MeansInUse(error, OperatingSystem.IsWindows()),
        error => new IOException("it is open in another program. Close it there, or give a copy.", error));

    /// <summary>Fails as opening the file does, if it exists and another program holds it.</summary>
    public static void Probe(string path)
    {
        var file = new FileInfo(path);
        // Any open handle keeps Windows from replacing a file. Elsewhere readers are no obstacle, but an exclusive lock is respected.
        var share = OperatingSystem.IsWindows() ? FileShare.None : FileShare.ReadWrite;
        // A named pipe has no length, and opening it only to read would wait for a writer.
        var access = file is { Exists: true, Length: 0 } ? FileAccess.ReadWrite : FileAccess.Read;
        try
        {
            File.OpenHandle(path, FileMode.Open, access, share).Dispose();
        }
        catch (Exception error) when (error is FileNotFoundException or UnauthorizedAccessException)
        {
            // Replacing a file takes neither that it exists nor the right to read it.
        }
    }

    private static void Retry(Action attempt, Action<int> pause, Func<Exception, bool> meansInUse, Func<Exception, IOException> stillInUse)
    {
        for (var pauses = 0; ; pauses++)
        {
            try
            {
                attempt();
                return;
            }
            catch (Exception error) when (meansInUse(error))
            {
                if (pauses == MostPauses)
                    throw stillInUse(error);
                pause(FirstPauseMilliseconds << pauses);
            }
        }
    }

    private static bool MeansInUse(Exception error, bool isWindows) => error switch
    {
        // Windows answers so when a file that is open is to be replaced.
        UnauthorizedAccessException => isWindows,
        IOException when isWindows => error.HResult is WindowsSharingViolation or WindowsLockViolation or WindowsMappedFile,
        IOException => error.HResult is LinuxWouldBlock or BsdWouldBlock or UnixBusy or UnixTextBusy,
        _ => false,
    };

    private static IOException StillInUse(Exception error)
    {
        var doubt = error is UnauthorizedAccessException ? ", or you may not replace it" : "";
        return new IOException($"it is in use by another program{doubt}. Close it there, or choose another path.", error);
    }
}
