namespace FpspMm.Problems.Moulding;

/// <summary>What some rules make of each machine's line: as accepted, and as a move has changed it.</summary>
internal sealed class LineAccount((Goal Goal, LineCost Cost)[] rules, int machineCount)
{
    private readonly double[] _accepted = new double[rules.Length * machineCount];
    private readonly double[] _tried = new double[rules.Length * machineCount];
    private readonly bool[] _isChanged = new bool[machineCount];
    private readonly List<int> _changed = new(machineCount);

    public (Goal Goal, LineCost Cost)[] Rules => rules;

    public List<int> Changed => _changed;

    public double AcceptedOn(int machine, int rule) => _accepted[machine * rules.Length + rule];

    /// <summary>A lot that is on no machine has -1.</summary>
    public void Mark(int machine)
    {
        if (machine < 0 || rules.Length == 0 || _isChanged[machine])
            return;
        _isChanged[machine] = true;
        _changed.Add(machine);
    }

    public void Ask(int machine, ReadOnlySpan<LineLot> line)
    {
        for (var rule = 0; rule < rules.Length; rule++)
            _tried[machine * rules.Length + rule] = rules[rule].Cost(machine, line);
    }

    public double RiseOf(int rule)
    {
        var rise = 0.0;
        foreach (var machine in _changed)
            rise += _tried[machine * rules.Length + rule] - AcceptedOn(machine, rule);
        return rise;
    }

    /// <summary>Each is added up anew, so that a limit that is kept gives exactly 0.</summary>
    public void WriteSums(ref RuleValues values)
    {
        for (var rule = 0; rule < rules.Length; rule++)
        {
            var sum = 0.0;
            for (var at = rule; at < _tried.Length; at += rules.Length)
                sum += _tried[at];
            values[rules[rule].Goal.Slot] = sum;
        }
    }

    public void Keep() => End(from: _tried, to: _accepted);

    public void Undo() => End(from: _accepted, to: _tried);

    private void End(double[] from, double[] to)
    {
        foreach (var machine in _changed)
        {
            from.AsSpan(machine * rules.Length, rules.Length).CopyTo(to.AsSpan(machine * rules.Length));
            _isChanged[machine] = false;
        }
        _changed.Clear();
    }
}
