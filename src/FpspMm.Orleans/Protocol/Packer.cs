using Orleans.Configuration;
using Orleans.Serialization;

namespace FpspMm.Orleans;

/// <summary>Cuts up what is too large for one of Orleans' messages. A <see cref="Parcel"/> puts it together again. Thread-safe.</summary>
internal sealed class Packer(Serializer serializer, MessagingOptions messaging)
{
    // Small enough to cross a slow network well within the silence limit.
    private const int MostPartBytes = 4 << 20;

    /// <summary>The most that goes in one message. Half of Orleans' limit leaves room for the rest of the call.</summary>
    public int PartBytes { get; } = Math.Min(MostPartBytes, messaging.MaxMessageBodySize / 2);

    /// <summary>The bytes to send in parts, or null if the message can go as it is.</summary>
    public byte[]? PackIfLarge<T>(T message)
    {
        var bytes = serializer.SerializeToArray(message);
        return bytes.Length > PartBytes ? bytes : null;
    }

    public T Unpack<T>(byte[] bytes) => serializer.Deserialize<T>(bytes)!;

    public Part PartOf(byte[] whole, int offset)
    {
        var length = Math.Min(PartBytes, whole.Length - offset);
        return new Part(whole.Length, offset, whole.AsSpan(offset, length).ToArray());
    }
}
