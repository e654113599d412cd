namespace FpspMm.Problems.Moulding;

/// <summary>Pins and a frozen period, as rules on the machines' lines.</summary>
internal sealed class HeldLines
{
    // A lot that strict ages cut otherwise is still nearer to its pin than none at all.
    private const int PerMissingLot = 2;
    private const int PerOtherSize = 1;

    private readonly Hold[][] _onMachine;
    private readonly Hold?[] _leading;
    private readonly Hold?[] _whole;

    // For each job, until when its lots that are not held must not begin, where its release does not see to that.
    private readonly double[] _barredUntil;

    /// <param name="shop">The instance.</param>
    /// <param name="holds">In the order of their starts.</param>
    /// <param name="frozenUntil">For each job, the end of the period in which it may begin nothing but what is held.</param>
    public HeldLines(Shop shop, Hold[] holds, Func<int, double> frozenUntil)
    {
        var onMachine = holds.ToLookup(hold => hold.Machine);
        var ofJob = holds.ToLookup(hold => hold.Job);
        int[] jobs = [.. Enumerable.Range(0, shop.JobCount)];
        _onMachine = [.. Enumerable.Range(0, shop.MachineCount).Select(machine => onMachine[machine].ToArray())];
        _leading = Array.ConvertAll(jobs, job => ofJob[job].FirstOrDefault(hold => hold.Leads));
        _whole = Array.ConvertAll(jobs, job => ofJob[job].FirstOrDefault(hold => hold.Pieces == 0));
        _barredUntil = Array.ConvertAll(jobs, job => _whole[job] is null && shop.Rules.Terms[job].Release.Likely < frozenUntil(job) ? frozenUntil(job) : 0);
        Concerned = Array.ConvertAll(jobs, job => ofJob.Contains(job) || _barredUntil[job] > 0);
    }

    /// <summary>For each job, whether these rules look at its lots.</summary>
    public bool[] Concerned { get; }

    /// <summary>The hold for whose start a job's first lot waits, if that is in this place.</summary>
    public Hold? AwaitedBy(int job, int machine, int mould) => _leading[job] is { } hold && hold.IsPlaced(machine, mould) ? hold : null;

    /// <summary>About when a job is let go; 0 if it waits for no pin.</summary>
    public double StartOf(int job) => _leading[job]?.Pin.Start ?? 0;

    public ReadOnlySpan<Hold> On(int machine) => _onMachine[machine];

    /// <summary>Points for the holds without their lots, the lots that stray from a job that is held whole, and the frozen ones out of order.</summary>
    public double Misplaced(int machine, ReadOnlySpan<LineLot> line)
    {
        var holds = _onMachine[machine];
        var ranks = Match(machine, line);
        var points = 0;
        var lastFrozen = -1;
        for (var index = 0; index < holds.Length; index++)
        {
            var rank = ranks[index];
            points += rank < 0 ? PerMissingLot : holds[index].HasSizeOf(line[rank]) ? 0 : PerOtherSize;
            if (rank < 0 || !holds[index].IsFrozen)
                continue;
            points += rank < lastFrozen ? PerMissingLot : 0;
            lastFrozen = rank;
        }
        foreach (ref readonly var lot in line)
            points += !lot.IsRunning && _whole[lot.Job] is { } hold && !hold.IsPlaced(machine, lot.Mould) ? PerMissingLot : 0;
        return points;
    }

    /// <summary>The time by which held lots miss their starts, and by which others begin within the frozen period.</summary>
    public double Mistimed(int machine, ReadOnlySpan<LineLot> line)
    {
        var holds = _onMachine[machine];
        var ranks = Match(machine, line);
        var time = 0.0;
        for (var index = 0; index < holds.Length; index++)
            time += ranks[index] < 0 ? 0 : Miss(holds[index], line[ranks[index]]);
        for (var rank = 0; rank < line.Length; rank++)
            time += Intrusion(line[rank]) is > 0 and var early && !ranks.Contains(rank) ? early : 0;
        return time;
    }

    /// <summary>By how much a lot that is not held begins within the frozen period.</summary>
    public double Intrusion(in LineLot lot) => lot.IsRunning || _barredUntil[lot.Job] == 0 ? 0 : Lateness.Excess(_barredUntil[lot.Job], lot.SetupStart);

    public static double Miss(Hold hold, in LineLot lot) =>
        hold.Pin.Start is { } start ? Lateness.Excess(lot.Start, start) + Lateness.Excess(start, lot.Start) : 0;

    /// <summary>For each of a machine's holds, the rank of its lot in the line, or -1. It is valid until this thread's next call.</summary>
    public ReadOnlySpan<int> Match(int machine, ReadOnlySpan<LineLot> line)
    {
        var holds = _onMachine[machine];
        var ranks = Scratch<int>.Take(holds.Length);
        ranks.Fill(-1);
        for (var index = 0; index < holds.Length; index++)
            ranks[index] = Choose(holds, index, line, ranks, needsSize: true);
        for (var index = 0; index < holds.Length; index++)
            ranks[index] = ranks[index] < 0 ? Choose(holds, index, line, ranks, needsSize: false) : ranks[index];
        return ranks;
    }

    /// <summary>Lots that are alike go by their times: a hold takes the one that starts nearest to it, but leaves enough for the holds after it.</summary>
    private static int Choose(Hold[] holds, int index, ReadOnlySpan<LineLot> line, ReadOnlySpan<int> taken, bool needsSize)
    {
        var hold = holds[index];
        var spare = -1;
        for (var rank = 0; rank < line.Length; rank++)
            spare += Suits(hold, line[rank], needsSize) && !taken.Contains(rank) ? 1 : 0;
        for (var later = index + 1; later < holds.Length && spare > 0; later++)
            spare -= taken[later] < 0 && holds[later].Job == hold.Job && (!needsSize || holds[later].Pieces == hold.Pieces) ? 1 : 0;

        var chosen = -1;
        for (var rank = 0; rank < line.Length && spare >= 0; rank++)
        {
            if (!Suits(hold, line[rank], needsSize) || taken.Contains(rank))
                continue;
            if (chosen < 0 || (hold.Pieces > 0 && Lateness.IsLate(Miss(hold, line[chosen]), Miss(hold, line[rank]))))
                chosen = rank;
            spare--;
        }
        return chosen;
    }

    private static bool Suits(Hold hold, in LineLot lot, bool needsSize) =>
        lot.Job == hold.Job && !lot.IsRunning && hold.IsPlaced(hold.Machine, lot.Mould) && (!needsSize || hold.HasSizeOf(lot));
}
