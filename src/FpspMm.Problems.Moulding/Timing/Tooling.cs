using System.Numerics;

namespace FpspMm.Problems.Moulding;

/// <summary>A job with one of its moulds: where it may then run, and for how long.</summary>
internal sealed class Tooling
{
    private readonly ulong[] _eligible;
    private readonly FuzzyNumber _duration;
    private readonly Dictionary<int, FuzzyNumber>? _unitTimeOn;

    /// <param name="job">The job.</param>
    /// <param name="mould">The mould.</param>
    /// <param name="index">The mould's number among all resources.</param>
    /// <param name="machines">The machines that suit both, ascending.</param>
    /// <param name="unitTimeOn">The mould's unit times on particular machines, by their numbers.</param>
    public Tooling(Job job, Mould mould, int index, int[] machines, Dictionary<int, FuzzyNumber> unitTimeOn)
    {
        (Mould, Machines, Shots) = (index, machines, job.ShotsWith(mould));
        _duration = (job.UnitTime ?? mould.UnitTime ?? default) * Shots;
        _unitTimeOn = job.UnitTime is null && unitTimeOn.Count > 0 ? unitTimeOn : null;
        _eligible = new ulong[machines is [.., var last] ? last / 64 + 1 : 0];
        foreach (var machine in machines)
            _eligible[machine / 64] |= 1UL << machine;
    }

    public int Mould { get; }

    public int[] Machines { get; }

    public double Shots { get; }

    public bool HasOneDuration => _unitTimeOn is null;

    public IEnumerable<FuzzyNumber> Durations => HasOneDuration ? [_duration] : Machines.Select(DurationOn);

    public FuzzyNumber DurationOn(int machine) => _unitTimeOn is not null && _unitTimeOn.TryGetValue(machine, out var time) ? time * Shots : _duration;

    public bool Fits(int machine) => machine >> 6 < _eligible.Length && (_eligible[machine >> 6] >> machine & 1) != 0;

    /// <summary>The machine itself if it is eligible, else the next that is, cyclically.</summary>
    public int NextEligible(int machine)
    {
        for (var word = machine >> 6; word < _eligible.Length; machine = ++word << 6)
        {
            var later = _eligible[word] >> machine;
            if (later != 0)
                return machine + BitOperations.TrailingZeroCount(later);
        }
        return Machines[0];
    }
}
