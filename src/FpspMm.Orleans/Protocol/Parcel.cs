namespace FpspMm.Orleans;

/// <summary>Bytes that arrive in parts, in order. A part may come twice, since a caller repeats a call whose answer it missed.</summary>
internal sealed class Parcel(int length)
{
    public byte[] Bytes { get; } = new byte[length];

    public int Received { get; private set; }

    public bool IsWhole => Received == Bytes.Length;

    /// <summary>Takes the part, unless one before it is missing.</summary>
    public bool TryAdd(Part part)
    {
        if (part.Offset > Received)
            return false;
        part.Bytes.CopyTo(Bytes, part.Offset);
        Received = Math.Max(Received, part.Offset + part.Bytes.Length);
        return true;
    }
}
