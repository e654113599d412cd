namespace FpspMm.Problems.Moulding;

/// <summary>A lower bound on the expected time spent mounting moulds. Each must be mounted once, and again after each maintenance.</summary>
internal sealed class MountingBound(Shop shop)
{
    // Above the tolerance of maximum ages.
    private const double Caution = 1 + 1e-8;

    private readonly Outset _outset = new(shop);

    public double Value()
    {
        var sets = Confinement.ToMoulds(shop, [.. Enumerable.Range(0, shop.JobCount)]);
        return new Disjoint(shop.ResourceCount).Sum([.. sets.Select(set => (TimeFor(set), set.Resources))]);
    }

    private double TimeFor(Confinement set)
    {
        var shortest = set.Resources.Min(mould => shop.Rules.SetupTimes[mould].Expected);
        return shortest > 0 ? shortest * LeastMountings(set) : 0;
    }

    /// <summary>While it is mounted, a mould can take its maximum age, and one job more unless that is strict.</summary>
    private int LeastMountings(Confinement set)
    {
        int[] mounted = [.. set.Jobs.SelectMany(job => shop.ToolingsOf[job]).Where(_outset.IsMountedFor).Select(tooling => tooling.Mould).Distinct()];
        var mountings = mounted.Length > 0 ? 0 : 1;
        var wears = Array.ConvertAll(set.Resources, mould => shop.WearOf[mould]);
        var countsShots = wears[0].CountsShots;
        if (!Array.TrueForAll(wears, wear => wear.Exists && wear.CountsShots == countsShots && double.IsFinite(wear.OldestUnforced)))
            return mountings;

        double[] ages = [.. set.Jobs.Select(job => LeastAge(job, countsShots)).Order()];
        var ofShortest = new double[ages.Length + 1];
        for (var i = 0; i < ages.Length; i++)
            ofShortest[i + 1] = ofShortest[i] + ages[i];
        var isStrict = Array.TrueForAll(wears, wear => wear.IsStrict);
        var roomAtFirst = mounted.Sum(mould => Caution * shop.WearOf[mould].OldestUnforced - shop.Resources[mould].Age.Worst);
        var roomOfEach = Caution * wears.Max(wear => wear.OldestUnforced);
        double WithinMaximum(int runs) => ofShortest[isStrict ? ages.Length : Math.Max(0, ages.Length - runs)];
        while (WithinMaximum(mounted.Length + mountings) > roomAtFirst + mountings * roomOfEach)
            mountings++;
        return mountings;
    }

    private double LeastAge(int job, bool inShots) =>
        shop.ToolingsOf[job].Min(tooling => inShots ? LeastWork.Shots(shop, job, tooling) : LeastWork.Length(shop, job, tooling).Worst);
}
