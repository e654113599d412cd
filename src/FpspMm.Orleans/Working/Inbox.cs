using System.Collections.Concurrent;

namespace FpspMm.Orleans;

/// <summary>The parcels that callers are sending to a worker. Each is filled by one grain, a call at a time.</summary>
internal sealed class Inbox
{
    private readonly ConcurrentDictionary<Guid, (Parcel Parcel, long LastAdded)> _parcels = new();

    /// <summary>Takes the part, unless the parcel's start has been dropped.</summary>
    public bool TryAdd(Guid id, Part part)
    {
        if (!_parcels.TryGetValue(id, out var entry) && part.Offset > 0)
            return false;
        var parcel = entry.Parcel ?? new Parcel(part.WholeLength);
        _parcels[id] = (parcel, Environment.TickCount64);
        return parcel.TryAdd(part);
    }

    /// <summary>The parcel's bytes, or null if they are not all here.</summary>
    public byte[]? Find(Guid id) => _parcels.TryGetValue(id, out var entry) && entry.Parcel.IsWhole ? entry.Parcel.Bytes : null;

    public void Drop(Guid id) => _parcels.TryRemove(id, out _);

    public void DropIdleSince(long tickCount)
    {
        foreach (var idle in _parcels.Where(each => each.Value.LastAdded < tickCount))
            _parcels.TryRemove(idle);
    }
}
