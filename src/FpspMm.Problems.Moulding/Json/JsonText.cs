using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace FpspMm.Problems.Moulding;

/// <summary>From bytes, however they were saved, to a JSON document or a fault that names the line.</summary>
internal static class JsonText
{
    private const int ExcerptRadius = 30;

    private static readonly JsonDocumentOptions s_options = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.JsonDepth,
    };

    public static ReadOnlyMemory<byte> Encode(string json, string subject, int mostMegabytes)
    {
        ArgumentNullException.ThrowIfNull(json);
        return InputFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(json)), subject, mostMegabytes);
    }

    public static string Capture(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
    }

    public static JsonDocument Parse(ReadOnlyMemory<byte> bytes, string subject)
    {
        if (bytes.Span.StartsWith("PK\u0003\u0004"u8))
            throw new InvalidInputException(subject, "it is a workbook or an archive, where JSON is expected. Name the .json file.");
        var utf8 = AsUtf8(bytes, subject);
        if (utf8.Span.Trim(" \t\r\n"u8).IsEmpty)
            throw new InvalidInputException(subject, "it is empty. Check that it is the right file.");
        try
        {
            return JsonDocument.Parse(utf8, s_options);
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split(" LineNumber:")[0];
            var excerpt = Excerpt(utf8.Span, error.LineNumber ?? 0, error.BytePositionInLine ?? 0);
            throw new InvalidInputException(subject, UserText.Printable(
                $"line {error.LineNumber + 1}: the JSON is broken{excerpt}. {UserText.Shorten(cause, 200)} Check the commas, quotes and brackets there."));
        }
    }

    private static ReadOnlyMemory<byte> AsUtf8(ReadOnlyMemory<byte> bytes, string subject)
    {
        var (encoding, markLength) = UnicodeText.Detect(bytes.Span);
        bytes = bytes[markLength..];
        if (encoding is not (null or UTF8Encoding))
        {
            try
            {
                bytes = Encoding.UTF8.GetBytes(encoding.GetString(bytes.Span));
            }
            catch (DecoderFallbackException)
            {
                throw new InvalidInputException(subject, $"it starts like {encoding.WebName} text, but is not. Save it as UTF-8 JSON.");
            }
        }
        // Tools that join files leave a second mark, or DOS's end-of-file byte.
        while (bytes.Span.StartsWith(Encoding.UTF8.Preamble))
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        bytes = bytes.TrimEnd((byte)0x1A);
        if (Utf8.IsValid(bytes.Span))
            return bytes;

        var valid = 0;
        while (Rune.DecodeFromUtf8(bytes.Span[valid..], out _, out var length) == OperationStatus.Done)
            valid += length;
        throw new InvalidInputException(subject,
            $"line {bytes.Span[..valid].Count((byte)'\n') + 1}: the byte 0x{bytes.Span[valid]:X2} is not UTF-8, and JSON cannot name a code page. Save the file as UTF-8.");
    }

    private static string Excerpt(ReadOnlySpan<byte> text, long line, long column)
    {
        for (; line > 0; line--)
            text = text[(text.IndexOf((byte)'\n') + 1)..];
        if (text.IndexOf((byte)'\n') is var end and >= 0)
            text = text[..end];
        var near = text[(int)Math.Clamp(column - ExcerptRadius, 0, text.Length)..(int)Math.Min(column + ExcerptRadius, text.Length)];
        return Encoding.UTF8.GetString(near).Trim() is { Length: > 0 } excerpt ? $" near `{excerpt}`" : "";
    }
}
