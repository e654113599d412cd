using System.Text.Json.Serialization;

namespace FpspMm.Optimizers;

/// <summary>
/// SMS-EMOA (Beume, Naujoks and Emmerich 2007): it drops whichever member adds least hypervolume. That is slow above three
/// objectives. Needs a real vector or the problem's own operators.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<SmsEmoa>))]
public sealed record SmsEmoa : IOptimizer
{
    /// <inheritdoc/>
    public string Name => "sms-emoa";

    /// <summary>The population's size, at least 1. The default is 100.</summary>
    public int PopulationSize { get; init => field = Population.Size(value); } = 100;

    /// <summary>The children in each iteration. The default is the paper's 1; more can be evaluated in parallel.</summary>
    public int ChildCount { get; init => field = Population.Size(value); } = 1;

    /// <summary>Crossover and mutation.</summary>
    public Variation Variation { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    IReadOnlyDictionary<string, string> IOptimizer.Settings =>
        new SettingList().With(PopulationSize).With(ChildCount).With(Variation);

    /// <inheritdoc/>
    public ISearch Start(SearchContext context) => new SmsEmoaSearch(this, context);
}
