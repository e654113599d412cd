namespace FpspMm;

internal static class FileKind
{
    /// <summary>Keeps a file from being written under the name of another kind.</summary>
    public static void Require(string path, params string[] extensions)
    {
        if (!extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            throw new ArgumentException($"The path is {UserText.Quote(path)}, but only {string.Join(" or ", extensions)} is written here. End it so.", nameof(path));
    }
}
