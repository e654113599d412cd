using System.Text;

namespace FpspMm.Cli;

/// <summary>
/// Whether two paths name one entry of one folder. Letter case, forms of Unicode and second mounts are each file system's own affair,
/// so it is asked: a hidden file is made under the one spelling and looked for under the other.
/// </summary>
/// <remarks>Two hard links are two entries. Writing replaces an entry, and leaves the other with its content.</remarks>
internal static class SameFile
{
    /// <summary>Whether writing the target would replace the other file. Neither need exist.</summary>
    public static bool Is(string target, string other)
    {
        if (Locate(target) is not var (folder, name) || Locate(other) is not var (otherFolder, otherName))
            return false;
        if (folder == otherFolder && name == otherName)
            return true;
        if (!CouldBeAlike(name, otherName))
            return false;
        // Where no probe can be made, the guess that is safe for the other file is taken.
        return Probe(folder, name, otherFolder, otherName)
            ?? Path.Join(folder, name).Equals(Path.Join(otherFolder, otherName), StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The name that the target would get in this folder, or null if it would be written elsewhere.</summary>
    public static string? NameIn(string folder, string target)
    {
        if (Locate(target) is not var (_, name))
            return null;
        return Is(target, Path.Join(folder, name)) ? name : null;
    }

    private static (string Folder, string Name)? Locate(string path)
    {
        try
        {
            var real = RealPath.Of(path);
            return (Path.GetDirectoryName(real) ?? real, Path.GetFileName(real));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A path that leads nowhere is no file. Whoever opens it says why.
            return null;
        }
    }

    // Spares most probes. Beyond ASCII, only the file system knows which names it takes for one.
    private static bool CouldBeAlike(string name, string otherName)
    {
        if (!Ascii.IsValid(name) || !Ascii.IsValid(otherName))
            return true;
        return Ascii.EqualsIgnoreCase(name.TrimEnd('.', ' '), otherName.TrimEnd('.', ' '));
    }

    private static bool? Probe(string folder, string name, string otherFolder, string otherName)
    {
        var prefix = $".{Path.GetRandomFileName()}.";
        try
        {
            using var probe = new FileStream(Path.Join(folder, prefix + name), new FileStreamOptions
            {
                Mode = FileMode.CreateNew,
                Access = FileAccess.Write,
                Options = FileOptions.DeleteOnClose,
            });
            return File.Exists(Path.Join(otherFolder, prefix + otherName));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
