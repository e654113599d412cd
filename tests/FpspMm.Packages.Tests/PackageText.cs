using System.IO.Compression;

namespace FpspMm.Packages.Tests;

internal static class PackageText
{
    /// <summary>The text of a file that the package must hold.</summary>
    public static string TextOf(this ZipArchive package, string path)
    {
        var entry = package.GetEntry(path);
        Assert.That(entry, Is.Not.Null, $"The package lacks {path}.");
        using var reader = new StreamReader(entry.Open());
        return reader.ReadToEnd();
    }
}
