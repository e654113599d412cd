using System.Runtime.CompilerServices;

namespace FpspMm.Optimizers;

/// <summary>Builds <see cref="IOptimizer.Settings"/>, naming each value after the property that it is read from.</summary>
internal sealed class SettingList : Dictionary<string, double>
{
    public SettingList With(double? value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        // No setting is negative, so this stands for one that is left to the run.
        Add(name, value ?? -1);
        return this;
    }

    public SettingList With(bool value, [CallerArgumentExpression(nameof(value))] string name = "") => With(value ? 1 : 0, name);

    public SettingList With(Variation variation) => With(variation.CrossoverProbability, nameof(variation.CrossoverProbability))
        .With(variation.CrossoverIndex, nameof(variation.CrossoverIndex))
        .With(variation.MutationProbability, nameof(variation.MutationProbability))
        .With(variation.MutationIndex, nameof(variation.MutationIndex));
}
