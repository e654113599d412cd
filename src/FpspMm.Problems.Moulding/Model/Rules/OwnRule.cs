using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// A plant's own objective or limit: a function that gives a cost, which is summed over a schedule. Add it to
/// <see cref="MouldingInstanceBuilder.Rules"/>. Immutable.
/// </summary>
/// <remarks>
/// The function sees plain times. It is asked for the best, the likely and the worst case, and the rule's value is the expected one.
/// It is called from several threads at once, so it must change nothing, and give the same cost for the same facts. It must not keep
/// what it is shown.
/// </remarks>
[JsonConverter(typeof(ValueJsonConverter<OwnRule>))]
public sealed record OwnRule
{
    [JsonConstructor]
    private OwnRule(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
    }

    /// <summary>Its name in results, reports and files.</summary>
    public string Name { get; }

    /// <summary>
    /// Whether it is a limit, which comes before all objectives: its function gives 0 where it is kept, and else by how much it is
    /// broken. The default, false, makes it a further objective to minimise.
    /// </summary>
    public bool IsLimit { get; init; }

    /// <summary>
    /// For an objective, the time of lateness or set-up that a unit of it is worth. It guides the search and the recommendation. With
    /// the default, null, a percent of it counts as much as a percent of the built-in objectives in a first schedule.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative or not finite.</exception>
    public double? Weight { get; init => field = value is { } weight ? Guard.AtLeast(weight, 0) : null; }

    /// <summary>False if it came from a file, which holds no code. <see cref="MouldingInstance.WithRules"/> gives it that.</summary>
    public bool HasCode => Function is not null;

    internal Delegate? Function { get; private init; }

    /// <summary>A cost of each operation. A search prices only the operations that a move changes.</summary>
    /// <exception cref="ArgumentException">The name is blank.</exception>
    public static OwnRule PerOperation(string name, Func<OperationView, double> cost) => Of(name, cost);

    /// <summary>A cost of each order's end. A search prices only the ends that a move changes.</summary>
    /// <exception cref="ArgumentException">The name is blank.</exception>
    public static OwnRule PerOrder(string name, Func<OrderView, double> cost) => Of(name, cost);

    /// <summary>A cost of the whole schedule. It can say anything, but a search must work it out in full for each move.</summary>
    /// <exception cref="ArgumentException">The name is blank.</exception>
    public static OwnRule PerSchedule(string name, Func<ScheduleView, double> cost) => Of(name, cost);

    /// <summary>A rule as a file has it. An instance with such a rule can be viewed and checked, but not solved.</summary>
    /// <exception cref="ArgumentException">The name is blank.</exception>
    public static OwnRule WithoutCode(string name) => new(name);

    /// <summary>The same rule as a limit.</summary>
    public OwnRule AsLimit() => this with { IsLimit = true };

    /// <summary>The same rule with a <see cref="Weight"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative or not finite.</exception>
    public OwnRule WithWeight(double weight) => this with { Weight = weight };

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>Code that is given for a stored rule keeps what the file says of it, so that a limit is never loosened by a slip.</summary>
    internal OwnRule InPlaceOf(OwnRule known) => known.HasCode || IsLimit ? this : this with { IsLimit = known.IsLimit, Weight = Weight ?? known.Weight };

    internal static OwnRule Of(string name, Delegate cost)
    {
        ArgumentNullException.ThrowIfNull(cost);
        return new OwnRule(name) { Function = cost };
    }
}
