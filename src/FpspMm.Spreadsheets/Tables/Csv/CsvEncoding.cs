using System.Text;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>Turns a CSV file's bytes into text.</summary>
internal static partial class CsvEncoding
{
    private const int WesternCodePage = 1252;

    public static (string Text, string? Note) Decode(ReadOnlySpan<byte> bytes, string path, int? codePage)
    {
        var (marked, markLength) = UnicodeText.Detect(bytes);
        try
        {
            if (marked is not null || System.Text.Unicode.Utf8.IsValid(bytes))
                return ((marked ?? Encoding.UTF8).GetString(bytes[markLength..]), null);
        }
        catch (DecoderFallbackException)
        {
            throw new InvalidInputException(path, $"it starts like {marked?.WebName} text, but is not. Save it as CSV UTF-8.");
        }
        if (codePage is null && NotWestern().Match(Encoding.Latin1.GetString(bytes)) is { Success: true } sign)
        {
            throw new InvalidInputException(path, $"line {LineAt(bytes, sign.Index)} is not Western text, and the file is not wholly UTF-8. " +
                "Set its code page (--code-page, CodePage), or save it as CSV UTF-8.");
        }
        var note = codePage is not null ? null
            : $"{Path.GetFileName(path)} is not Unicode, and was read as Windows-1252. If names look wrong, set the code page (--code-page, CodePage).";
        try
        {
            return (EncodingOf(codePage ?? WesternCodePage, path).GetString(bytes), note);
        }
        catch (DecoderFallbackException error)
        {
            throw new InvalidInputException(path, $"line {LineAt(bytes, error.Index)} is not text in the code page {codePage ?? WesternCodePage}. " +
                "Set another (--code-page, CodePage), or save it as CSV UTF-8.");
        }
    }

    private static int LineAt(ReadOnlySpan<byte> bytes, int index) => bytes[..Math.Clamp(index, 0, bytes.Length)].Count((byte)'\n') + 1;

    private static Encoding EncodingOf(int codePage, string path)
    {
        try
        {
            // The provider lacks those that are built into .NET, such as Latin-1.
            return CodePagesEncodingProvider.Instance.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                ?? Encoding.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException(path, $"the code page {codePage} is unknown. Give one such as 1250, 1251, 1252, 932 or 936.");
        }
    }

    // Western text has few accents in a row, and hardly ever a pair of bytes that is a letter in UTF-8.
    [GeneratedRegex("[\u0080-\u00FF]{4}|[\u00C2-\u00C5][\u0080-\u00BF]")]
    private static partial Regex NotWestern();
}
