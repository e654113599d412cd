namespace FpspMm.Optimizers;

/// <summary>Makes candidates for one search, whatever the problem's representation. Get one from <see cref="Variation.For"/>.</summary>
/// <remarks>Not thread-safe.</remarks>
public abstract class Breeder
{
    private protected Breeder()
    {
    }

    /// <summary>A new candidate to start from.</summary>
    public abstract Candidate Create(RandomSource random);

    /// <summary>Two new candidates, by crossover and then mutation.</summary>
    public abstract (Candidate First, Candidate Second) Breed(Candidate mother, Candidate father, RandomSource random);
}

internal sealed class OperatorBreeder(Variation settings, ProblemOperators operators) : Breeder
{
    public override Candidate Create(RandomSource random) => operators.Create(random);

    public override (Candidate First, Candidate Second) Breed(Candidate mother, Candidate father, RandomSource random)
    {
        if (random.Chance(settings.CrossoverProbability))
            (mother, father) = (operators.Cross(mother, father, random), operators.Cross(father, mother, random));
        return (operators.Mutate(mother, random), operators.Mutate(father, random));
    }
}
