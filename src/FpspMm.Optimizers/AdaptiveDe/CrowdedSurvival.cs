namespace FpspMm.Optimizers;

/// <summary>Cuts a pool to size by fronts, and the last front by crowding.</summary>
internal static class CrowdedSurvival
{
    // Crowding is measured anew after this fraction of the excess has left: nearly as even as one at a time, and far quicker.
    private const int PartsOfExcess = 8;

    public static List<Candidate> Of(IReadOnlyList<Candidate> pool, int size)
    {
        if (pool.Count <= size)
            return [.. pool];
        var fronts = Ranking.Fronts(pool);
        var survivors = new List<Candidate>(size);
        for (var rank = 0; survivors.Count < size; rank++)
            survivors.AddRange(Thinned(fronts[rank], room: size - survivors.Count));
        return survivors;
    }

    private static Candidate[] Thinned(Candidate[] front, int room)
    {
        while (front.Length > room)
        {
            var leaving = Math.Max(1, (front.Length - room) / PartsOfExcess);
            var loneliestFirst = Ranking.Descending(Ranking.CrowdingDistances(front));
            front = Array.ConvertAll(loneliestFirst[..^leaving], i => front[i]);
        }
        return front;
    }
}
