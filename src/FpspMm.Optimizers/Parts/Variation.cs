using System.Text.Json.Serialization;

namespace FpspMm.Optimizers;

/// <summary>
/// How an evolutionary optimizer makes children. On a real vector that is bounded simulated binary crossover and polynomial mutation
/// (Deb and Agrawal 1995; Deb et al. 2002). A problem's own operators come first: they cross with the same probability, and mutate
/// every child once. So do those of a mixed problem, unless another setting is changed and it has no permutation: then it is bred as a real vector.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<Variation>))]
public sealed record Variation
{
    /// <summary>The chance that two parents are crossed. The default is 0.9.</summary>
    public double CrossoverProbability { get; init => field = Guard.Probability(value); } = 0.9;

    /// <summary>The distribution index of the crossover: the larger, the nearer children stay to their parents. The default is 20.</summary>
    public double CrossoverIndex { get; init => field = Guard.AtLeast(value, 0); } = 20;

    /// <summary>The chance that a variable is mutated. The default, null, is one over the number of variables.</summary>
    public double? MutationProbability { get; init => field = value is { } chance ? Guard.Probability(chance) : null; }

    /// <summary>The distribution index of the mutation: the larger, the smaller its steps. The default is 20.</summary>
    public double MutationIndex { get; init => field = Guard.AtLeast(value, 0); } = 20;

    /// <summary>Binds these settings to a search's problem.</summary>
    /// <exception cref="NotSupportedException">The problem has neither operators nor a real vector.</exception>
    public Breeder For(SearchContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        var hasRealSettings = this != new Variation { CrossoverProbability = CrossoverProbability };
        var isMixedWithoutOrder = context.RealSpace?.Kinds?.Contains(VariableKind.OrderKey) == false;
        return context.Operators is { } operators && !(hasRealSettings && isMixedWithoutOrder)
            ? new OperatorBreeder(this, operators)
            : new RealBreeder(this, context.RequireRealSpace());
    }
}
