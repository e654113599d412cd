namespace FpspMm;

/// <summary>What <see cref="Thinning"/> does, far faster, for a true front of two objectives in ascending order.</summary>
internal static class PlaneThinning
{
    /// <summary>Both ends, then one by one whichever point adds most area. The count is from 2 to the number of points.</summary>
    public static int[] Choose(PointSet front, int count)
    {
        var points = front.Scaled();
        List<int> chosen = [0, points.Count - 1];
        var gaps = new PriorityQueue<(int Left, int Best, int Right), (double NegatedGain, int Best)>();
        Offer(0, points.Count - 1);
        while (chosen.Count < count)
        {
            var (left, best, right) = gaps.Dequeue();
            chosen.Add(best);
            Offer(left, best);
            Offer(best, right);
        }
        return [.. chosen.Order()];

        // A point's gain depends only on its chosen neighbours, so each gap has one best point until it is split.
        void Offer(int left, int right)
        {
            var best = left + 1;
            var mostGain = 0.0;
            for (var point = left + 1; point < right; point++)
            {
                var gain = (points[right, 0] - points[point, 0]) * (points[left, 1] - points[point, 1]);
                if (gain <= mostGain)
                    continue;
                best = point;
                mostGain = gain;
            }
            if (best < right)
                gaps.Enqueue((left, best, right), (-mostGain, best));
        }
    }
}
