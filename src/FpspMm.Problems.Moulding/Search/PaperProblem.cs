namespace FpspMm.Problems.Moulding;

/// <summary>An instance as a real-vector problem, by <see cref="PaperEncoding"/>.</summary>
internal sealed class PaperProblem(MouldingInstance instance) : MouldingProblem(instance), IRealProblem<Schedule>
{
    public IReadOnlyList<(double Lower, double Upper)> Bounds { get; } =
        ValueList.Of(Enumerable.Repeat((0.0, 1.0), PaperEncoding.Blocks * instance.Jobs.Count));

    public Schedule Decode(ReadOnlySpan<double> position)
    {
        if (position.ContainsAny(double.NaN, double.PositiveInfinity, double.NegativeInfinity))
            throw new ArgumentException("The position holds a value that is not finite.", nameof(position));
        var steps = new Step[Instance.Jobs.Count];
        PaperEncoding.Decode(Instance.Shop, position, steps);
        return new Schedule(Instance, steps);
    }

    public double[] Encode(Schedule solution) => PaperEncoding.Encode(Instance.Shop, StepsOf(solution));

    public void EvaluatePosition(ReadOnlySpan<double> position, Scorecard card)
    {
        var steps = Scratch<Step>.Take(Instance.Shop.JobCount);
        PaperEncoding.Decode(Instance.Shop, position, steps);
        Totals.Of(Instance.Shop, steps).WriteTo(card, Goals);
    }
}
