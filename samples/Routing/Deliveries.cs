using FpspMm;
using FpspMm.Optimizers;

namespace Routing;

/// <summary>Capacitated vehicle routing. Node 0 is the depot, and item i is the stop at node i + 1.</summary>
internal sealed class Deliveries(int[][] distances, int[] demands, int capacity)
{
    public ListProblem AsProblem()
    {
        // The fleet is unlimited, so each stop could have a vehicle to itself.
        var stops = demands.Length - 1;
        return new ListProblem(items: stops, lists: stops, ["distance"], ScoreRoute)
        {
            Distance = (from, to) => distances[from + 1][to + 1],
            IsThreadSafe = true,
        };
    }

    private void ScoreRoute(int vehicle, ReadOnlySpan<int> stops, Scorecard card)
    {
        long length = 0;
        long load = 0;
        var here = 0;
        foreach (var stop in stops)
        {
            length += distances[here][stop + 1];
            load += demands[stop + 1];
            here = stop + 1;
        }
        card[0] = length + distances[here][0];
        card.RequireAtMost(load, capacity);
    }
}
