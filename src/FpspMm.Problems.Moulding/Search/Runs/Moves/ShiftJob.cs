using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Moves a job in the dispatch order, perhaps to another machine. With the flips, this alone reaches every schedule.</summary>
internal sealed class ShiftJob(Shop shop, Layout layout, Draft draft, Picker pick) : IMove
{
    private const double ChanceOfOtherMachine = 0.4;
    private const double ChanceOfFlip = 0.15;
    private const double ChanceOfNearPlace = 0.7;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var place = pick.Any(random);
        var step = layout.Steps[place];
        if (random.Chance(ChanceOfOtherMachine))
            shop.TryMove(ref step, pick.AnyMachine(step.Job, random));
        if (random.Chance(ChanceOfFlip))
            step.MaintainMould ^= Step.After;
        if (random.Chance(ChanceOfFlip))
            step.MaintainMachine ^= Step.After;
        draft.Shift(place, pick.NearOrAny(place, ChanceOfNearPlace, random), step);
        return true;
    }
}
