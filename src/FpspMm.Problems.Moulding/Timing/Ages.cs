namespace FpspMm.Problems.Moulding;

/// <summary>Follows the resources' worst ages through a schedule. They decide where lots end, and do not depend on any time.</summary>
internal sealed class Ages
{
    private readonly Shop _shop;
    private readonly double[] _ages;
    private readonly bool[] _hasWorked;

    public Ages(Shop shop)
    {
        _shop = shop;
        _ages = new double[shop.ResourceCount];
        _hasWorked = new bool[shop.ResourceCount];
        foreach (var resource in shop.AgedResources)
        {
            _ages[resource] = shop.Resources[resource].Age.Worst;
            Maintain(resource, isPlanned: false);
        }
    }

    public double this[int resource] => _ages[resource];

    /// <summary>The room that a step has if it comes next, after any first maintenance that it asks for.</summary>
    public Room Before(Step step)
    {
        if (_shop.Exempt?.Hold(step.Machine) == true && !_hasWorked[step.Machine])
        {
            _ages[step.Machine] = _shop.Resources[step.Machine].Age.Worst;
            _ages[step.Mould] = _shop.Resources[step.Mould].Age.Worst;
            return new Room(double.PositiveInfinity, step.Mould, IsWhole: false);
        }
        foreach (var resource in (ReadOnlySpan<int>)[step.Machine, step.Mould])
            Maintain(resource, isPlanned: !_hasWorked[resource] && (step.FlagsOf(resource) & Step.First) != 0);
        return Room.For(_shop, step.Machine, _shop.ToolingOf(step), _ages[step.Machine], _ages[step.Mould]);
    }

    public void Play(Step step)
    {
        var tooling = _shop.ToolingOf(step);
        var shots = tooling.ShotsOf(step);
        foreach (var resource in (ReadOnlySpan<int>)[step.Machine, step.Mould])
        {
            _ages[resource] += _shop.WearOf[resource].CountsShots ? shots : tooling.UnitTimeOn(step.Machine).Worst * shots;
            _hasWorked[resource] = true;
            Maintain(resource, isPlanned: (step.FlagsOf(resource) & Step.After) != 0);
        }
    }

    public void Maintain(int resource, bool isPlanned)
    {
        if (_shop.WearOf[resource].Maintains(_ages[resource], isPlanned))
            _ages[resource] = 0;
    }
}
