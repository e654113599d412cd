using System.Text.Json.Serialization;

namespace FpspMm.Optimizers;

/// <summary>
/// Picks and sizes the other optimizers from the objectives, the variables, the constraints and the budget, and may run two or three in
/// turn. <see cref="RunResult.Explanation"/> says which and why. Its rules may improve from one release to the next.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<Auto>))]
public sealed record Auto : IOptimizer
{
    /// <inheritdoc/>
    public string Name => "auto";

    IReadOnlyDictionary<string, string> IOptimizer.Settings => new SettingList();

    bool IOptimizer.AllowsFinishing => true;

    /// <inheritdoc/>
    public ISearch Start(SearchContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        if (context.CanWalk)
        {
            context.Explain("Chose anneal, which alone can use the problem's walkers.");
            return new Anneal().Start(context);
        }
        if (context.Operators is null)
            context.RequireRealSpace();
        Repeats.AvoidIfAffordable(context, context.Budget.MostEvaluations ?? double.PositiveInfinity);
        return new AutoSearch(context);
    }
}
