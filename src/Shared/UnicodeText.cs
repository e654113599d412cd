using System.Text;

namespace FpspMm;

/// <summary>Tells which form of Unicode a text file is in.</summary>
internal static class UnicodeText
{
    private static readonly Encoding[] s_marked =
    [
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
    ];

    /// <summary>The encoding that a byte-order mark or UTF-16's zero bytes show, else null; and the length of the mark.</summary>
    public static (Encoding? Encoding, int MarkLength) Detect(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in s_marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
                return (encoding, encoding.Preamble.Length);
        }
        return bytes switch
        {
            [not 0, 0, ..] => (s_marked[3], 0),
            [0, not 0, ..] => (s_marked[4], 0),
            _ => (null, 0),
        };
    }
}
