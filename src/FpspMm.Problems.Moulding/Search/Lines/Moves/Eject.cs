using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// A lot goes to another machine that is fast for it and pushes one of that machine's lots on, and so on. The last goes into a gap,
/// or to where the first left.
/// </summary>
internal sealed class Eject(Terrain terrain, Lineup lineup, Scout scout, Exchanger exchanger) : IMove
{
    private const double ChanceOfGoingOn = 0.6;

    // Most lots have only one fast machine, so several are tried to find one that is willing to leave.
    private const int MostTries = 6;

    private readonly Stretch[] _chain = new Stretch[Forecast.MostMachines];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var first = scout.AnyLot(random);
        var machine = first.Machine;
        for (var length = 0; ; length++)
        {
            var goesOn = length < 2 || (length < _chain.Length - 1 && random.Chance(ChanceOfGoingOn));
            if (!goesOn || lineup.CountOn(machine) == 0)
            {
                _chain[length] = new Stretch(machine, scout.RankNear(_chain[length - 1], machine, random), 0);
                return exchanger.TryRound(_chain.AsSpan(..(length + 1)), limit);
            }
            machine = ChooseLeaver(length, machine, first, random);
            if (machine < 0)
                return false;
            if (machine == _chain[0].Machine)
                return exchanger.TryRound(_chain.AsSpan(..(length + 1)), limit);
        }
    }

    /// <summary>Adds a lot of a machine to the chain, and returns where it goes: a new machine, or the first; -1 if none will.</summary>
    private int ChooseLeaver(int length, int machine, Stretch first, RandomSource random)
    {
        var count = lineup.CountOn(machine);
        for (var tries = 0; tries < MostTries; tries++)
        {
            var rank = length > 0 ? Math.Min(count - 1, scout.RankNear(_chain[length - 1], machine, random))
                : tries == 0 ? first.First
                : random.Next(count);
            var target = terrain.FastMachines.Draw(lineup[machine, rank].Job, random);
            if (target == machine || IsInChain(target, length))
                continue;
            _chain[length] = new Stretch(machine, rank, 1);
            return target;
        }
        return -1;
    }

    private bool IsInChain(int machine, int length)
    {
        for (var i = 1; i < length; i++)
        {
            if (_chain[i].Machine == machine)
                return true;
        }
        return false;
    }
}
