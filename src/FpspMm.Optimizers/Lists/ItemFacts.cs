namespace FpspMm.Optimizers;

/// <summary>What is worked out once about a problem's items: which are near each, and how each scores alone in a list.</summary>
internal sealed class ItemFacts
{
    private const int MostNeighbours = 64;

    public ItemFacts(ListProblem problem)
    {
        var count = problem.ItemCount;
        Neighbours = problem.Distance is { } distance && count > 1 ? Nearest(count, distance) : null;
        Sizes = [.. problem.Objectives.Select(_ => new double[count])];
        var totals = new ListTotals(problem);
        var row = new double[totals.RowLength];
        for (var item = 0; item < count; item++)
        {
            totals.Score(0, [item], row);
            for (var i = 0; i < Sizes.Length; i++)
                Sizes[i][item] = double.IsFinite(row[i]) ? Math.Abs(row[i]) : 0;
        }
    }

    /// <summary>For each item, the nearest others in either direction, the nearest first. Null if the problem has no distance.</summary>
    public int[][]? Neighbours { get; }

    /// <summary>For each objective and item, the size of its score alone in the first list: its weight, its time, or how far out it lies.</summary>
    public double[][] Sizes { get; }

    private static int[][] Nearest(int count, Func<int, int, double> distance)
    {
        var kept = Math.Min(MostNeighbours, count - 1);

        // Ties go by a fixed lot, or else the lowest numbers would be the neighbours of all that are alike.
        var lots = new RandomSource(0);
        PriorityQueue<int, (double, double)>[] farthestFirst = [.. Enumerable.Range(0, count).Select(_ => new PriorityQueue<int, (double, double)>(kept))];
        void Offer(int item, int other, (double, double) nearness)
        {
            if (farthestFirst[item].Count < kept)
                farthestFirst[item].Enqueue(other, nearness);
            else
                farthestFirst[item].EnqueueDequeue(other, nearness);
        }

        for (var item = 0; item < count; item++)
        {
            for (var other = 0; other < item; other++)
            {
                var least = Math.Min(distance(item, other), distance(other, item));
                if (double.IsNaN(least))
                    throw new InvalidOperationException($"The distance between items {other} and {item} is NaN. Give a number.");
                var nearness = (-least, lots.NextDouble());
                Offer(item, other, nearness);
                Offer(other, item, nearness);
            }
        }
        return [.. farthestFirst.Select(queue => queue.UnorderedItems.OrderByDescending(each => each.Priority).Select(each => each.Element).ToArray())];
    }
}
