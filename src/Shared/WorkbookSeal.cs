using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace FpspMm;

/// <summary>What a workbook of ours holds.</summary>
internal enum WorkbookContent { Plan, Plant }

/// <summary>A document property that says what we wrote into a workbook, with a digest of its other parts. Any later save breaks it.</summary>
internal static partial class WorkbookSeal
{
    public const string Property = "FpspMm seal";
    public const string Part = "docProps/custom.xml";

    private const int LongestPart = 1 << 16;

    public static string Of(ZipArchive workbook, WorkbookContent content)
    {
        var digests = new List<byte>();
        foreach (var entry in workbook.Entries.Where(entry => entry.FullName != Part).OrderBy(entry => entry.FullName, StringComparer.Ordinal))
        {
            using var part = entry.Open();
            digests.AddRange(SHA256.HashData(part));
        }
        return $"{content} {Convert.ToHexString(SHA256.HashData([.. digests]))}";
    }

    /// <summary>The seal that a workbook bears, whole or broken; null if it has none.</summary>
    public static string? In(ZipArchive workbook)
    {
        if (workbook.GetEntry(Part) is not { Length: <= LongestPart } entry)
            return null;
        using var reader = new StreamReader(entry.Open());
        return Seal().Match(reader.ReadToEnd()) is { Success: true } seal ? seal.Value : null;
    }

    [GeneratedRegex(@"\w+ [0-9A-F]{64}")]
    private static partial Regex Seal();
}
