using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace FpspMm.Files.Tests;

/// <summary>Damages files in ways that get past their outer checks.</summary>
internal static partial class Mutator
{
    private static readonly string[] s_words =
    [
        "", "0", "-1", "1", "3", "1e12", "1e308", "1e999", "1e-320", "0.5", "2147483648", "9223372036854775807", "null", "true", "[]", "{}", "[[]]", "[null]", "\"\"", "\"x\"", "\"\\ud800\"", "\"",
        ",", ";", "\t", "\n", "/", "\0", "é", "0001-01-01", "9999-12-31 23:59:59", "0000-01-01", "31/02/2027", "1,000", "1.2.3", "25:61", "#N/A", "sep=", "e5", "-", "%",
    ];

    public static byte[] Bytes(byte[] bytes, Random random)
    {
        var (at, length) = (random.Next(bytes.Length), random.Next(1, 9));
        var after = Math.Min(bytes.Length, at + length);
        return random.Next(6) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[after..]],
            2 => [.. bytes[..after], .. bytes[at..]],
            3 => [.. bytes[..at], .. Enumerable.Repeat(random.Pick<byte>(0, 0x7F, 0xFF), after - at), .. bytes[after..]],
            _ => [.. bytes[..at], (byte)(bytes[at] ^ (1 << random.Next(8))), .. bytes[(at + 1)..]],
        };
    }

    /// <summary>Replaces a few tokens with awkward ones, or with others of the same text.</summary>
    public static byte[] Text(byte[] bytes, Random random)
    {
        if (random.Next(5) == 0)
            return Bytes(bytes, random);
        var text = Encoding.UTF8.GetString(bytes);
        for (var edits = random.Next(1, 3); edits > 0; edits--)
        {
            var tokens = Token().Matches(text);
            var token = tokens[random.Next(tokens.Count)];
            text = text.Remove(token.Index, token.Length).Insert(token.Index, random.Next(3) == 0 ? tokens[random.Next(tokens.Count)].Value : random.Pick(s_words));
        }
        return Encoding.UTF8.GetBytes(text);
    }

    public static byte[] Checkpoint(byte[] bytes, Random random)
    {
        var content = Bytes(bytes[..^SHA256.HashSizeInBytes], random);
        return [.. content, .. SHA256.HashData(content)];
    }

    public static byte[] Workbook(byte[] bytes, Random random)
    {
        if (random.Next(5) == 0)
            return Bytes(bytes, random);
        using var copy = new MemoryStream();
        copy.Write(bytes);
        using (var zip = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var part = random.Pick([.. zip.Entries.Where(entry => entry.FullName.StartsWith("xl/", StringComparison.Ordinal) && !entry.FullName.Contains("theme"))]).Open();
            var xml = new StreamReader(part).ReadToEnd();
            var value = random.Pick(XmlValue().Matches(xml).ToArray());
            part.SetLength(0);
            part.Write(Encoding.UTF8.GetBytes(xml.Remove(value.Index, value.Length).Insert(value.Index, random.Pick([.. s_words, "XFD1048576", "A0"]))));
        }
        return copy.ToArray();
    }

    [GeneratedRegex("\"[^\"\n]*\"|[\\w.:-]+|\\[[^\\[\\]]*\\]")]
    private static partial Regex Token();

    [GeneratedRegex("(?<=[>])[^<>]+(?=<)|(?<=\\b(?:r|t|s|name|ref|Target|numFmtId)=\")[^\"]*")]
    private static partial Regex XmlValue();
}
