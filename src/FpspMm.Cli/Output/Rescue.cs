using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

/// <summary>Saves a search that its outputs did not keep, as JSON under a new name in the first folder that takes it.</summary>
internal static class Rescue
{
    private const int RandomLetters = 8;

    /// <param name="saves">Is told where the result went.</param>
    /// <param name="result">The result.</param>
    /// <param name="withInstance">Whether its instance is in no file, and must be saved too.</param>
    /// <param name="wanted">A file that was asked for, beside which the user will look first.</param>
    public static void Save(Saves saves, MouldingResult result, bool withInstance, string? wanted)
    {
        var name = $"fpspmm-rescued-{DateTime.Now:yyyyMMdd-HHmmss}-{Guid.NewGuid().ToString("N")[..RandomLetters]}.json";
        foreach (var folder in (string[])[Path.GetDirectoryName(wanted) ?? "", "", Path.GetTempPath()])
        {
            if (TrySave(result, withInstance, folder, name) is not { } path)
                continue;
            var instance = withInstance ? $", and its instance as {ResultFiles.InstanceBeside(path)}" : "";
            saves.Remark($"The result is saved instead as {path}{instance}");
            saves.Remark("fpspmm report makes the other formats from it.");
            return;
        }
        saves.Remark($"Nor could the result be saved in the current folder or in {Path.GetTempPath()}. Only what is printed remains.");
    }

    private static string? TrySave(MouldingResult result, bool withInstance, string folder, string name)
    {
        try
        {
            var path = Path.GetFullPath(Path.Combine(folder, name));
            result.Save(path);
            if (withInstance)
                SaveInstanceOrNothing(result.Instance, path);
            return path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static void SaveInstanceOrNothing(MouldingInstance instance, string resultPath)
    {
        try
        {
            instance.Save(ResultFiles.InstanceBeside(resultPath));
        }
        catch (IOException)
        {
            // The result is of no use alone, and the next folder may be on the same full disk.
            File.Delete(resultPath);
            throw;
        }
    }
}
