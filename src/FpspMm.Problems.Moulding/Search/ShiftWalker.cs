namespace FpspMm.Problems.Moulding;

/// <summary>Walks under all the rules, by moving, splitting or dropping one step and timing the whole schedule again.</summary>
internal sealed class ShiftWalker(Shop shop) : IStepWalker
{
    private Step[] _accepted = [];
    private Step[] _steps = [];

    public double Guide => 0;

    public Totals Totals { get; private set; }

    public ReadOnlySpan<Step> Steps => _steps;

    public void Start(ReadOnlySpan<Step> steps, Aim aim) => _steps = _accepted = [.. steps];

    public bool Move(RandomSource random, double limit)
    {
        List<Step> steps = [.. _accepted];
        var place = random.Next(steps.Count);
        var step = steps[place];
        if (shop.Lots.MayHaveSeveral[step.Job] && shop.Lots.PiecesOf(step) > 1 && random.Chance(0.1))
            steps[place] = step = step with { Pieces = shop.Lots.PiecesOf(step) / 2 };
        else
            steps.RemoveAt(place);
        var tooling = shop.ToolingsOf[step.Job][random.Next(shop.ToolingsOf[step.Job].Length)];
        step.Mould = (ushort)tooling.Mould;
        step.Machine = (ushort)tooling.Machines[random.Next(tooling.Machines.Length)];
        step.MaintainMachine = Step.Flags(random.Chance(0.1), random.Chance(0.1));
        step.MaintainMould = Step.Flags(random.Chance(0.1), random.Chance(0.1));
        if (random.Chance(0.7) || !steps.Exists(other => other.Job == step.Job))
            steps.Insert(random.Next(steps.Count + 1), step);
        _steps = LotCutter.Cut(shop, [.. steps]);
        Totals = Totals.Of(shop, _steps);
        return true;
    }

    public void Accept() => _accepted = _steps;

    public void Reject() => _steps = _accepted;
}
