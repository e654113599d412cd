namespace FpspMm;

/// <summary>A mixed problem from a lambda. It is a real vector for the swarms, and has operators that suit each kind for the rest.</summary>
internal sealed record MixedFunction : FunctionProblem<Assignment>, IEvolvableProblem<Assignment>, IStorableProblem<Assignment>
{
    private const double ChanceOfAnotherMutation = 0.4;

    private readonly Field[] _fields;
    private readonly Scorer<Assignment> _evaluate;

    // A variable is mutated as often as it has numbers, so a long permutation is not starved by a few switches.
    private readonly Field[] _fieldOfNumber;

    public MixedFunction(Field[] fields, Objective[] objectives, Scorer<Assignment> evaluate)
        : base($"function of {UserText.Shorten(string.Join(", ", fields.Select(each => each.Name)))}", objectives, [.. fields.SelectMany(each => Enumerable.Repeat(each.Bounds, each.Width))]) =>
        (_fields, _evaluate, _fieldOfNumber) = (fields, evaluate, [.. fields.SelectMany(each => Enumerable.Repeat(each, each.Width))]);

    public bool HasPermutation => Array.Exists(_fields, each => each is OrderField);

    public override void Evaluate(Assignment solution, Scorecard card) => _evaluate(solution, card);

    public override Assignment Decode(ReadOnlySpan<double> position)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(position.Length, _fieldOfNumber.Length);
        var values = position.ToArray();
        foreach (var field in _fields)
            field.Decode(field.In(values));
        return new Assignment(_fields, values);
    }

    public override double[] Encode(Assignment solution)
    {
        if (!solution.Fields.SequenceEqual(_fields))
            throw new ArgumentException("The assignment is of other variables than this problem's. Make it from the same Variables.", nameof(solution));
        double[] position = [.. solution.Values];
        foreach (var field in _fields)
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
        return new Assignment(_fields, values);
    }

    public Assignment Cross(Assignment first, Assignment second, RandomSource random)
    {
        double[] values = [.. first.Values];
        foreach (var field in _fields)
            field.Cross(field.In(values), field.In(second.Values), random);
        return new Assignment(_fields, values);
    }

    public void Write(Assignment solution, BinaryWriter writer)
    {
        foreach (var number in Encode(solution))
            writer.Write(number);
    }

    public Assignment Read(BinaryReader reader) => Decode([.. Bounds.Select(_ => reader.ReadDouble())]);
}
