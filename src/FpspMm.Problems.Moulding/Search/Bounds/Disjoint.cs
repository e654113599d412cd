namespace FpspMm.Problems.Moulding;

/// <summary>Adds up bounds that hold for sets of things, counting no thing twice. Any such choice is a bound; this one is greedy.</summary>
internal sealed class Disjoint(int thingCount)
{
    private readonly int[] _takenInRound = new int[thingCount];
    private int _round;

    /// <summary>One large set may be worth more than the small ones within it, or less, so both are tried first.</summary>
    public double Sum(List<(double Value, int[] Things)> bounds)
    {
        bounds.RemoveAll(bound => bound.Value <= 0);
        bounds.Sort((one, other) => other.Value.CompareTo(one.Value));
        var largestFirst = SumInOrder(bounds);
        bounds.Sort((one, other) => (other.Value / other.Things.Length).CompareTo(one.Value / one.Things.Length));
        return Math.Max(largestFirst, SumInOrder(bounds));
    }

    private double SumInOrder(List<(double Value, int[] Things)> bounds)
    {
        _round++;
        var sum = 0.0;
        foreach (var (value, things) in bounds)
        {
            if (IsAnyTaken(things))
                continue;
            sum += value;
            foreach (var thing in things)
                _takenInRound[thing] = _round;
        }
        return sum;
    }

    private bool IsAnyTaken(int[] things)
    {
        foreach (var thing in things)
        {
            if (_takenInRound[thing] == _round)
                return true;
        }
        return false;
    }
}
