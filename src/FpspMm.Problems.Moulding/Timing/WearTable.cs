using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// A policy as a look-up without branches, since band and decision are unpredictable. One comparison counts the limits that an age
/// has passed; that count and the decision pick what happens.
/// </summary>
internal sealed class WearTable
{
    private const int MostLimits = 4;

    private readonly Vector256<double> _limits;
    private Outcomes _outcomes;

    private WearTable(Wear wear, double[] limits)
    {
        _limits = Vector256.Create([.. limits, .. Enumerable.Repeat(double.PositiveInfinity, MostLimits)]);
        for (var passed = 0; passed <= limits.Length; passed++)
        {
            var age = passed < limits.Length ? limits[passed] : double.MaxValue;
            for (var planned = 0; planned <= 1; planned++)
            {
                _outcomes[2 * passed + planned] = wear.Maintains(age, planned == 1) && wear.BandOf(age) is var band
                    ? new Outcome(band.Fixed, band.PerAge, AgeKept: 0)
                    : new Outcome(default, 0, AgeKept: 1);
            }
        }
    }

    /// <summary>The table, or null if the policy has more limits than a vector has lanes.</summary>
    public static WearTable? TryCreate(Wear wear)
    {
        double[] limits = [.. wear.Edges.Append(wear.OldestUnforced).Where(double.IsFinite).Order()];
        return limits.Length <= MostLimits ? new WearTable(wear, limits) : null;
    }

    /// <summary>A resource's state after a job that ends at <paramref name="end"/>, and any maintenance.</summary>
    /// <param name="state">Where the new state goes.</param>
    /// <param name="end">The job's end.</param>
    /// <param name="age">The resource's age, with the job.</param>
    /// <param name="planned">1 if maintenance is planned, else 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(ref ResourceState state, FuzzyNumber end, FuzzyNumber age, uint planned)
    {
        var passed = (uint)BitOperations.PopCount(Vector256.GreaterThan(Vector256.Create(age.Worst), _limits).ExtractMostSignificantBits());
        ref var outcome = ref Unsafe.Add(ref _outcomes[0], 2 * passed + (planned & 1));
        state.Free = end + (outcome.Fixed + age * outcome.PerAge);
        state.Age = age * outcome.AgeKept;
    }

    [StructLayout(LayoutKind.Sequential, Size = 64)]
    private readonly record struct Outcome(FuzzyNumber Fixed, double PerAge, double AgeKept);

    [InlineArray(2 * (MostLimits + 1))]
    private struct Outcomes
    {
        private Outcome _first;
    }
}
