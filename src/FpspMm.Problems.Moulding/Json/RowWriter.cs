using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace FpspMm.Problems.Moulding;

/// <summary>Writes indented JSON in which each row of a list, and each short value, stays on one line, as a person would lay it out.</summary>
internal sealed class RowWriter : IDisposable
{
    private const int FlushSize = 1 << 16;

    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly Utf8JsonWriter _lineWriter;

    public RowWriter(Stream stream, string format, int version)
    {
        // Relaxed, so that names in any script stay readable. Whoever puts this JSON in a page must escape it.
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        _lineWriter = new Utf8JsonWriter(_line, options);
        Json = new Utf8JsonWriter(stream, options with { Indented = true });
        Json.WriteStartObject();
        Json.WriteString("format", format);
        Json.WriteNumber("version", version);
    }

    public Utf8JsonWriter Json { get; }

    public void Line(string name, Action<Utf8JsonWriter> writeValue)
    {
        Json.WritePropertyName(name);
        writeValue(_lineWriter);
        EndLine();
    }

    public void Rows<T>(string name, IEnumerable<T> rows, Action<Utf8JsonWriter, T> writeFields)
    {
        Json.WriteStartArray(name);
        byte[] indent = [.. Environment.NewLine.Select(c => (byte)c), .. Enumerable.Repeat((byte)' ', 2 * Json.CurrentDepth)];
        foreach (var row in rows)
        {
            _line.Write(indent);
            _lineWriter.WriteStartObject();
            writeFields(_lineWriter, row);
            _lineWriter.WriteEndObject();
            EndLine();
        }
        Json.WriteEndArray();
    }

    public void Finish(Stream stream)
    {
        Json.WriteEndObject();
        Json.Flush();
        stream.WriteByte((byte)'\n');
    }

    public void Dispose()
    {
        _lineWriter.Dispose();
        Json.Dispose();
    }

    private void EndLine()
    {
        _lineWriter.Flush();
        Json.WriteRawValue(_line.WrittenSpan, skipInputValidation: true);
        _line.ResetWrittenCount();
        _lineWriter.Reset();
        if (Json.BytesPending > FlushSize)
            Json.Flush();
    }
}

internal static class JsonWriting
{
    public static void WriteNumbers(this Utf8JsonWriter json, params ReadOnlySpan<double> numbers)
    {
        json.WriteStartArray();
        foreach (var number in numbers)
            json.WriteNumberValue(number);
        json.WriteEndArray();
    }

    public static void WriteTexts(this Utf8JsonWriter json, IEnumerable<string> texts)
    {
        json.WriteStartArray();
        foreach (var text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }
}
