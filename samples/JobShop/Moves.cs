using FpspMm;

namespace JobShop;

/// <summary>Moves an operation to another place in the order.</summary>
internal sealed class Shift(PlanDraft draft) : IMove
{
    public bool Try(RandomSource random, double limit)
    {
        var place = random.Next(draft.Plan.Length);
        draft.Replace(place, draft.Plan[place].Option, random);
        return true;
    }
}

/// <summary>Moves an operation to another machine. If it <paramref name="ejects"/>, one of that machine's operations moves on too.</summary>
internal sealed class Reassign(Shop shop, PlanDraft draft, bool ejects) : IMove
{
    public bool Try(RandomSource random, double limit)
    {
        if (MoveToOtherMachine(random.Next(draft.Plan.Length), random) is not { } moved)
            return false;
        if (!ejects)
            return true;
        var first = random.Next(draft.Plan.Length);
        for (var i = 0; i < draft.Plan.Length; i++)
        {
            var place = (first + i) % draft.Plan.Length;
            var isRival = draft.Plan[place] != moved && shop.OptionOf(draft.Plan[place]).Machine == shop.OptionOf(moved).Machine;
            if (isRival)
                return MoveToOtherMachine(place, random) is not null;
        }
        return false;
    }

    private Pick? MoveToOtherMachine(int place, RandomSource random)
    {
        var pick = draft.Plan[place];
        var options = shop.Operations[pick.Operation].Options.Count;
        if (options == 1)
            return null;
        var option = (pick.Option + 1 + random.Next(options - 1)) % options;
        draft.Replace(place, option, random);
        return pick with { Option = option };
    }
}
