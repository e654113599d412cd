namespace FpspMm.Optimizers;

/// <summary>
/// Takes a stretch out of each of a few lists around one item, and puts the items back one by one where they cost least. It follows
/// the slack induction by string removals of Christiaens and Vanden Berghe (2020).
/// </summary>
internal sealed class RuinAndRecreate(ListDraft draft, PlacePicker places, Inserter inserter, int meanRemoved) : IMove
{
    private const double ChanceOfSparing = 0.5;

    private readonly ItemLists _lists = draft.Lists;
    private readonly int[][]? _neighbours = draft.Problem.Facts.Neighbours;
    private readonly int[] _removed = new int[draft.Lists.ItemCount];
    private readonly int[] _left = new int[draft.Lists.ItemCount];
    private readonly double[] _row = new double[draft.Totals.RowLength];
    private int _removedCount;

    public bool Try(RandomSource random, double limit)
    {
        var violation = draft.Totals.Violations.Total;
        Ruin(random);
        inserter.InsertAll(_removed.AsSpan(0, _removedCount), random);
        var newViolation = draft.Totals.Violations.Total;
        var isHopeless = newViolation > violation || (newViolation == violation && draft.Cost.Total > limit);
        return !isHopeless && draft.Differs;
    }

    private void Ruin(RandomSource random)
    {
        // The paper's longest string and count of strings, which remove the given number on average.
        var longest = Math.Min(meanRemoved, (double)_lists.ItemCount / _lists.UsedCount);
        var cuts = 1 + (int)(random.NextDouble() * (4 * meanRemoved / (1 + longest) - 1));

        // With too few lists for that, one is cut again.
        var cutsAgain = cuts > _lists.UsedCount;
        var seed = places.DrawItem(random);
        var near = _neighbours?[seed];
        _removedCount = 0;
        CutAround(seed, longest, random);
        for (var i = 0; cuts > 1 && i < (near?.Length ?? 4 * meanRemoved); i++)
        {
            var item = near?[i] ?? random.Next(_lists.ItemCount);
            var list = _lists.ListOf(item);
            if (list == ItemLists.Nowhere || (draft.HasChanged(list) && !cutsAgain))
                continue;
            CutAround(item, longest, random);
            cuts--;
        }
    }

    /// <summary>Removes a stretch that holds the item. It may spare some in the middle of a longer one.</summary>
    private void CutAround(int item, double longest, RandomSource random)
    {
        var list = _lists.ListOf(item);
        var items = _lists[list];
        var place = _lists.PlaceOf(item);
        var count = 1 + (int)(random.NextDouble() * Math.Min(items.Length, longest));
        var maySpare = count > 1 && count < items.Length;
        var spared = maySpare && random.Chance(ChanceOfSparing) ? 1 + random.Next(items.Length - count) : 0;
        var earliest = Math.Max(0, place - count - spared + 1);
        var start = earliest + random.Next(Math.Min(place, items.Length - count - spared) - earliest + 1);
        var firstSpared = start + (spared > 0 ? 1 + random.Next(count - 1) : 0);

        var leftCount = 0;
        for (var i = 0; i < items.Length; i++)
        {
            if (i < start || i >= start + count + spared || (i >= firstSpared && i < firstSpared + spared))
            {
                _left[leftCount++] = items[i];
                continue;
            }
            _removed[_removedCount++] = items[i];
            _lists.Unplace(items[i]);
        }
        var left = _left.AsSpan(0, leftCount);
        draft.Totals.Score(list, left, _row);
        draft.Write(list, left, _row);
    }
}
