namespace FpspMm;

/// <summary>A mixed problem from a lambda. It is a real vector for the swarms, and has operators that suit each kind for the rest.</summary>
internal sealed class MixedFunction(Field[] fields, Objective[] objectives, Scorer<Assignment> evaluate)
    : IRealProblem<Assignment>, IEvolvableProblem<Assignment>, IStorableProblem<Assignment>
{
    private const double ChanceOfAnotherMutation = 0.4;

    // A variable is mutated as often as it has numbers, so a long permutation is not starved by a few switches.
    private readonly Field[] _fieldOfNumber = [.. fields.SelectMany(field => Enumerable.Repeat(field, field.Width))];

    public string Name => $"function of {UserText.Shorten(string.Join(", ", fields.Select(each => each.Name)))}";

    public IReadOnlyList<Objective> Objectives { get; } = objectives.AsReadOnly();

    public IReadOnlyList<(double Lower, double Upper)> Bounds { get; } = [.. fields.SelectMany(each => Enumerable.Repeat(each.Bounds, each.Width))];

    public void Evaluate(Assignment solution, Scorecard card) => evaluate(solution, card);

    public Assignment Decode(ReadOnlySpan<double> position)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(position.Length, _fieldOfNumber.Length);
        var values = position.ToArray();
        foreach (var field in fields)
            field.Decode(field.In(values));
        return new Assignment(fields, values);
    }

    public double[] Encode(Assignment solution)
    {
        if (!solution.Fields.SequenceEqual(fields))
            throw new ArgumentException("The assignment is of other variables than this problem's. Make it from the same Variables.", nameof(solution));
        double[] position = [.. solution.Values];
        foreach (var field in fields)
            field.Encode(field.In(position));
        return position;
    }

    public Assignment Create(RandomSource random) => Decode([.. Bounds.Select(bound => random.NextDouble(bound.Lower, bound.Upper))]);

    public Assignment Mutate(Assignment solution, RandomSource random)
    {
        double[] values = [.. solution.Values];
        do
        {
            var field = _fieldOfNumber[random.Next(values.Length)];
            field.Mutate(field.In(values), random);
        }
        while (random.Chance(ChanceOfAnotherMutation));
        return new Assignment(fields, values);
    }

    public Assignment Cross(Assignment first, Assignment second, RandomSource random)
    {
        double[] values = [.. first.Values];
        foreach (var field in fields)
            field.Cross(field.In(values), field.In(second.Values), random);
        return new Assignment(fields, values);
    }

    public void Write(Assignment solution, BinaryWriter writer)
    {
        foreach (var number in Encode(solution))
            writer.Write(number);
    }

    public Assignment Read(BinaryReader reader) => Decode([.. Bounds.Select(_ => reader.ReadDouble())]);
}
