using System.Text.Json.Serialization;

namespace FpspMm.Optimizers;

/// <summary>
/// Multi-objective simulated annealing. Several chains each cool towards one part of the front, again and again, and share an
/// archive of all that they pass. It takes its temperatures from the problem's own scale. It moves by the problem's walker if there
/// is one, else by the problem's mutation, else by steps in the real vector.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<Anneal>))]
public sealed record Anneal : IOptimizer
{
    /// <inheritdoc/>
    public string Name => "anneal";

    /// <summary>The number of chains, which bounds the threads that can work. The default, null, suits the run: see <see cref="SearchContext.Parallelism"/>.</summary>
    public int? Chains { get; init => field = value is { } chains ? Population.Size(chains) : null; }

    IReadOnlyDictionary<string, string> IOptimizer.Settings =>
        new SettingList().With(Chains);

    bool IOptimizer.AllowsFinishing => true;

    /// <inheritdoc/>
    public ISearch Start(SearchContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        return context.CanWalk ? new WalkingAnneal(context, Chains) : new SteppingAnneal(context, Chains);
    }
}
