namespace FpspMm.Problems.Moulding;

/// <summary>For each accepted lot, the longest chain of work from its start to the end of the plan, through its machine and later steps.</summary>
internal sealed class Tails(LaterSteps steps, Lineup lineup)
{
    private double[] _ofLot = [];
    private readonly double[] _ofJob = new double[steps.Before.Length];
    private long _version = -1;

    public double Makespan { get; private set; }

    /// <summary>0 behind a machine's last lot.</summary>
    public double At(int machine, int rank) => rank < lineup.CountOn(machine) ? _ofLot[lineup[machine, rank].Lot] : 0;

    /// <summary>The longest that begins with a step after a job.</summary>
    public double After(int job)
    {
        var tail = 0.0;
        foreach (var follower in steps.After[job])
            tail = Math.Max(tail, steps.Lags[follower].Expected + _ofJob[follower]);
        return tail;
    }

    public void Update()
    {
        if (_version == lineup.Version)
            return;
        _version = lineup.Version;
        Makespan = 0;
        Array.Clear(_ofJob);
        for (var place = lineup.Lots.Length - 1; place >= 0; place--)
        {
            var id = lineup.Lots[place];
            var (machine, rank, _) = lineup.At(id);
            ref readonly var entry = ref lineup[machine, rank];
            if (id >= _ofLot.Length)
                Array.Resize(ref _ofLot, 2 * id);
            _ofLot[id] = Cases.Expected(entry.Length) + Math.Max(At(machine, rank + 1), After(entry.Job));
            _ofJob[entry.Job] = Math.Max(_ofJob[entry.Job], _ofLot[id]);
            Makespan = Math.Max(Makespan, Cases.Expected(entry.End));
        }
    }
}
