using System.Buffers.Binary;
using System.Security.Cryptography;

namespace FpspMm;

/// <summary>A checkpoint's frame: a signature, the format's version, the content, and a SHA-256 of all that.</summary>
internal static class CheckpointEnvelope
{
    // All versions have one layout. Version 2 has more stores of the run loop's own, and 3 more of anneal's. Those that a file lacks start empty.
    private const int Version = 3;
    private const int MostMegabytes = 1024;

    private static ReadOnlySpan<byte> Signature => "fpspmm-checkpoint\n"u8;

    public static void Write(string path, Action<BinaryWriter> writeContent)
    {
        using var buffer = new MemoryStream();
        using var writer = new BinaryWriter(buffer);
        writer.Write(Signature);
        writer.Write(Version);
        writeContent(writer);
        writer.Write(SHA256.HashData(buffer.GetBuffer().AsSpan(0, (int)buffer.Length)));
        WholeFile.Write(path, buffer.WriteTo, MostMegabytes);
    }

    public static BinaryReader Open(string path)
    {
        var bytes = InputFile.Read(path, MostMegabytes).Span;
        var (start, end) = (Signature.Length + sizeof(int), bytes.Length - SHA256.HashSizeInBytes);
        if (!bytes.StartsWith(Signature))
            throw new InvalidInputException(path, "it is not a checkpoint, or its start is damaged. Choose another path, or delete the file to start afresh.");
        var version = bytes.Length < start ? Version : BinaryPrimitives.ReadInt32LittleEndian(bytes[Signature.Length..]);
        if (version > Version)
            throw new InvalidInputException(path, $"its format version is {version}, but this release reads up to version {Version}. Upgrade FpspMm.");
        if (end < start || !SHA256.HashData(bytes[..end]).AsSpan().SequenceEqual(bytes[end..]))
            throw Damaged(path);
        return new BinaryReader(new MemoryStream(bytes[start..end].ToArray()));
    }

    public static InvalidInputException Damaged(string path) => new(path, "the checkpoint is damaged. Restore a copy, or delete it to start afresh.");
}

/// <summary>Lists with their length in front.</summary>
internal static class BinaryLists
{
    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> writeItem)
    {
        writer.Write7BitEncodedInt(items.Count);
        foreach (var item in items)
            writeItem(item);
    }

    public static void WriteNumbers(this BinaryWriter writer, IReadOnlyCollection<double> numbers) => writer.WriteList(numbers, writer.Write);

    public static T[] ReadList<T>(this BinaryReader reader, Func<T> readItem)
    {
        // Every item takes a byte at least, so a false length cannot claim much memory.
        var count = reader.Read7BitEncodedInt();
        if (count < 0 || count > reader.BaseStream.Length - reader.BaseStream.Position)
            throw new EndOfStreamException();
        var items = new T[count];
        for (var i = 0; i < count; i++)
            items[i] = readItem();
        return items;
    }

    public static double[] ReadNumbers(this BinaryReader reader) => reader.ReadList(reader.ReadDouble);
}
