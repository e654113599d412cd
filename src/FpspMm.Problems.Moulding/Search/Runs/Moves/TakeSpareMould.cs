namespace FpspMm.Problems.Moulding;

/// <summary>Makes a job with another of its moulds, mostly on the same machine if that mould fits it.</summary>
internal sealed class TakeSpareMould(Shop shop, Layout layout, Draft draft, Picker pick) : IMove
{
    private const double ChanceOfStaying = 0.7;

    public bool Try(RandomSource random, double limit)
    {
        var place = pick.Any(random);
        var step = layout.Steps[place];
        var tooling = shop.ToolingsOf[step.Job][random.Next(shop.ToolingsOf[step.Job].Length)];
        if (tooling.Mould == step.Mould)
            return false;
        var stays = tooling.Fits(step.Machine) && random.Chance(ChanceOfStaying);
        var machine = stays ? step.Machine : tooling.Machines[random.Next(tooling.Machines.Length)];
        draft.Rearrange(place, place)[0] = step with { Machine = (ushort)machine, Mould = (ushort)tooling.Mould };
        return true;
    }
}
