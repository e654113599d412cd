namespace FpspMm.Optimizers;

/// <summary>Draws where a move takes place: an item, and a partner that it might stand beside.</summary>
internal sealed class PlacePicker(ListDraft draft)
{
    private const double ChanceOfCulprit = 0.25;
    private const double ChanceOfNeighbour = 0.9;
    private const double ChanceOfEmptyList = 0.02;
    private const double ChanceOfLongStretch = 0.1;
    private const int NearNeighbours = 24;
    private const int LongestShortStretch = 3;

    private readonly ItemLists _lists = draft.Lists;
    private readonly int[][]? _neighbours = draft.Problem.Facts.Neighbours;

    public bool OrderMatters { get; } = draft.Problem.OrderMatters;

    /// <summary>
    /// The annealer takes its temperature from moves without a limit. Those between near items, or only those that keep the constraints,
    /// would leave it too cold to regroup the lists. So such a move has any partner, and is scored whatever it breaks.
    /// </summary>
    public bool IsProbe(double limit) => double.IsPositiveInfinity(limit) && _neighbours is not null && _lists.Count > 1;

    public int DrawItem(RandomSource random)
    {
        var culprit = random.Chance(ChanceOfCulprit) ? draft.Cost.DrawCulprit(_lists, random) : -1;
        var items = culprit < 0 ? [] : _lists[culprit];
        return items.IsEmpty ? random.Next(_lists.ItemCount) : items[random.Next(items.Length)];
    }

    /// <summary>Mostly one of the item's nearest neighbours, if those are known. It may be the item itself.</summary>
    public int DrawPartner(int item, double limit, RandomSource random)
    {
        if (_neighbours is null || IsProbe(limit) || !random.Chance(ChanceOfNeighbour))
            return random.Next(_lists.ItemCount);
        var near = _neighbours[item];
        return near[random.Next(1 + random.Next(Math.Min(NearNeighbours, near.Length)))];
    }

    /// <summary>Now and then an empty list, if there is one; else -1.</summary>
    public int DrawRareEmptyList(RandomSource random) =>
        _lists.UsedCount < _lists.Count && random.Chance(ChanceOfEmptyList) ? _lists.DrawEmpty(random) : -1;

    /// <summary>A stretch that begins at a gap of a list and runs forwards, or that ends there. It is empty if the list has no room.</summary>
    public Stretch DrawStretch(int list, int gap, bool runsForwards, RandomSource random)
    {
        var room = runsForwards ? _lists.LengthOf(list) - gap : gap;
        var longest = random.Chance(ChanceOfLongStretch) ? room : Math.Min(room, LongestShortStretch);
        var length = room == 0 ? 0 : 1 + random.Next(1 + random.Next(longest));
        return new Stretch(list, runsForwards ? gap : gap - length, length);
    }

    /// <summary>A stretch that an item leads or ends.</summary>
    public Stretch DrawStretchOf(int item, bool leads, RandomSource random) =>
        DrawStretch(_lists.ListOf(item), _lists.PlaceOf(item) + (leads ? 0 : 1), leads, random);
}
