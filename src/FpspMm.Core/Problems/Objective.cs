using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>A named quantity to minimise or maximise. A plain string stands for one to minimise.</summary>
[JsonConverter(typeof(ValueJsonConverter<Objective>))]
public sealed record Objective
{
    private Objective(string name, bool isMaximized = false)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        (Name, IsMaximized) = (name, isMaximized);
    }

    /// <summary>The name, unique within its problem.</summary>
    public string Name { get; }

    /// <summary>Whether larger is better.</summary>
    public bool IsMaximized { get; }

    /// <summary>Values that differ by no more than this count as equal in a result's front. The default is 0.</summary>
    public double Tolerance { get; init => field = Guard.AtLeast(value, 0); }

    /// <summary>A value that no solution can beat, if one is known. An optimizer may turn its effort elsewhere once it is reached.</summary>
    public double? Bound { get; init; }

    /// <summary>
    /// About what a unit of it counts for when one solution of the front is chosen, if that is known. If every objective has one, an
    /// optimizer may spend most of its effort between that choice and the best in the first objective.
    /// </summary>
    public double? Weight { get; init => field = value is { } weight ? Guard.AtLeast(weight, 0) : null; }

    /// <summary>Whether a <see cref="Budget.Target"/> may end before it, which leaves it free. It suits a last objective that only steers the search.</summary>
    public bool IsFreeInTargets { get; init; }

    /// <summary>An objective to minimise.</summary>
    public static implicit operator Objective(string name) => Minimize(name);

    /// <summary>An objective where smaller is better.</summary>
    public static Objective Minimize(string name) => new(name, isMaximized: false);

    /// <summary>An objective where larger is better.</summary>
    public static Objective Maximize(string name) => new(name, isMaximized: true);

    /// <summary>A copy with another <see cref="Tolerance"/>, for languages that lack C#'s <c>with</c>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The tolerance is negative.</exception>
    public Objective WithTolerance(double tolerance) => this with { Tolerance = tolerance };

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>Turns a value into a cost, where smaller is always better, and a cost back into a value.</summary>
    internal double Orient(double value) => IsMaximized ? 0 - value : value;
}
