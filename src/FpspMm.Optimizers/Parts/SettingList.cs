using System.Globalization;
using System.Runtime.CompilerServices;

namespace FpspMm.Optimizers;

/// <summary>Builds <see cref="IOptimizer.Settings"/>, naming each value after the property that it is read from.</summary>
internal sealed class SettingList : Dictionary<string, string>
{
    public const string Automatic = "automatic";

    public SettingList With(double? value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        Add(name, value?.ToString(CultureInfo.InvariantCulture) ?? Automatic);
        return this;
    }

    public SettingList With(bool value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        Add(name, value ? "true" : "false");
        return this;
    }

    public SettingList With(Variation variation) => With(variation.CrossoverProbability, nameof(variation.CrossoverProbability))
        .With(variation.CrossoverIndex, nameof(variation.CrossoverIndex))
        .With(variation.MutationProbability, nameof(variation.MutationProbability))
        .With(variation.MutationIndex, nameof(variation.MutationIndex));
}
