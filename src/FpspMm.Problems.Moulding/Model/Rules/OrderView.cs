using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// The end of a job or of a <see cref="FurtherOrder"/> as an <see cref="OwnRule"/> sees it, in one of the three cases. Times are the
/// instance's. It is valid only during the call.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<OrderView>))]
[JsonRefusal("It is valid only while a rule is asked. Store the values that you need of it.", RefusesWriting = true)]
public abstract class OrderView
{
    private protected OrderView()
    {
    }

    /// <summary>The job that makes it.</summary>
    public abstract Job Job { get; }

    /// <summary>When the job's latest lot ends.</summary>
    [SuppressMessage("Naming", "CA1716", Justification = "No other assembly can derive from it, and an Operation has an End too.")]
    public abstract double End { get; }

    /// <summary>Its id.</summary>
    public string Id => Order.Id;

    /// <summary>Its good pieces. After a replan, they are those that were left to make.</summary>
    public long Batch => Order.Batch;

    /// <inheritdoc cref="Job.Due"/>
    public double? Due => Order.Due;

    /// <inheritdoc cref="Job.Deadline"/>
    public double? Deadline => Order.Deadline;

    /// <summary>What a unit of its lateness counts for.</summary>
    public double Weight => Order.Weight;

    /// <summary>Its texts, such as its customer and item.</summary>
    public IReadOnlyDictionary<string, string> Details => Order.Details;

    internal abstract FurtherOrder Order { get; }
}
