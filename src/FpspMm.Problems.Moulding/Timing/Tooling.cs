using System.Numerics;
using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>A job with one of its moulds: where it may then run, and for how long.</summary>
internal sealed class Tooling
{
    private readonly ulong[] _eligible;
    private readonly UnitTimes _unitTimes;

    /// <param name="job">The job.</param>
    /// <param name="mould">The mould.</param>
    /// <param name="index">The mould's number among all resources.</param>
    /// <param name="machines">The machines that suit both, ascending.</param>
    /// <param name="unitTimes">The job's with this mould.</param>
    public Tooling(Job job, Mould mould, int index, int[] machines, UnitTimes unitTimes)
    {
        Mould = index;
        Machines = machines;
        Yield = Yield.Of(job, mould);
        Shots = Yield.ShotsFor(job.Batch);
        _unitTimes = unitTimes;
        _eligible = new ulong[machines is [.., var last] ? last / 64 + 1 : 0];
        foreach (var machine in machines)
            _eligible[machine / 64] |= 1UL << machine;
    }

    public int Mould { get; }

    public int[] Machines { get; }

    public Yield Yield { get; }

    /// <summary>For the whole batch.</summary>
    public double Shots { get; }

    public required Needs SetupNeeds { get; init; }

    public required Needs RunNeeds { get; init; }

    public bool HasOneDuration => _unitTimes.IsSameEverywhere;

    /// <summary>The times of one shot on its machines.</summary>
    public IEnumerable<FuzzyNumber> UnitTimes => HasOneDuration ? [UnitTimeOn(0)] : Machines.Select(UnitTimeOn);

    /// <summary>The lengths of the whole batch on its machines.</summary>
    public IEnumerable<FuzzyNumber> Durations => UnitTimes.Select(time => time * Shots);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FuzzyNumber UnitTimeOn(int machine) => _unitTimes[machine];

    /// <summary>The length of the whole batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FuzzyNumber DurationOn(int machine) => _unitTimes[machine] * Shots;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ShotsOf(Step step) => step.Pieces == 0 ? Shots : Yield.ShotsFor(step.Pieces);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FuzzyNumber DurationOf(Step step) => _unitTimes[step.Machine] * ShotsOf(step);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
