using System.Buffers.Binary;
using System.Text;

namespace FpspMm.Spreadsheets;

/// <summary>Steps through the records of a part of an .xlsb workbook, and through the fields of each.</summary>
internal sealed class XlsbRecords : IDisposable
{
    private const int LongestRecord = 1 << 24;

    private readonly BufferedStream _stream;
    private byte[] _record = new byte[256];
    private int _length;
    private int _position;

    public XlsbRecords(Stream stream) => _stream = new BufferedStream(stream);

    public int Kind { get; private set; }

    public bool Next()
    {
        var first = _stream.ReadByte();
        if (first < 0)
            return false;
        Kind = SevenBitsAtATime(first);
        _length = SevenBitsAtATime(_stream.ReadByte());
        if (_length > LongestRecord)
            throw new InvalidDataException("A record is too long.");
        if (_length > _record.Length)
            _record = new byte[_length];
        _stream.ReadExactly(_record, 0, _length);
        _position = 0;
        return true;
    }

    public void Skip(int bytes) => Take(bytes);

    public byte Byte() => Take(1)[0];

    public int UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    public int Int32() => BinaryPrimitives.ReadInt32LittleEndian(Take(4));

    public double Double() => BinaryPrimitives.ReadDoubleLittleEndian(Take(8));

    /// <summary>A number packed into 30 bits: a whole one or the top of a double, perhaps in hundredths.</summary>
    public double Packed()
    {
        const int IsHundredths = 1, IsWhole = 2;
        var bits = Int32();
        var number = (bits & IsWhole) != 0 ? bits >> 2 : BitConverter.Int64BitsToDouble((long)(bits & ~3) << 32);
        return (bits & IsHundredths) != 0 ? number / 100 : number;
    }

    /// <summary>A length of -1 stands for no text.</summary>
    public string Text() => Int32() is var length and >= 0 ? Encoding.Unicode.GetString(Take(checked(2 * length))) : "";

    public void Dispose() => _stream.Dispose();

    private ReadOnlySpan<byte> Take(int count)
    {
        if (count > _length - _position)
            throw new InvalidDataException("A record is cut short.");
        _position += count;
        return _record.AsSpan(_position - count, count);
    }

    private int SevenBitsAtATime(int next)
    {
        const int GoesOn = 0x80, MostBits = 28;
        var value = 0;
        for (var shift = 0; next >= 0 && shift < MostBits; shift += 7)
        {
            value |= (next & ~GoesOn) << shift;
            if (next < GoesOn)
                return value;
            next = _stream.ReadByte();
        }
        throw new InvalidDataException("A record is cut short.");
    }
}
