using System.ComponentModel;
using System.Globalization;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>
/// An algorithm with its settings. It is immutable and only starts searches; the run loop owns budgets, threads, cancellation,
/// progress, logging and checkpoints. Run one with the methods of <see cref="Optimization"/>.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<IOptimizer>))]
[JsonRefusal("Declare it as its own type, or add an OptimizerJsonConverter to the serializer's options.")]
// By name, since this package knows no optimizer. Configuration looks for a converter nowhere but on the type.
[TypeConverter("FpspMm.Optimizers.OptimizerConverter, FpspMm.Optimizers")]
public interface IOptimizer
{
    /// <summary>The name in results and logs. The default is the type's name.</summary>
    string Name => GetType().Name;

    /// <summary>
    /// The settings that shape its runs, by name, as text that is the same in any culture. A checkpoint, a study or a cluster's worker
    /// refuses others. The default is its <see cref="object.ToString"/>, which for a record has every option.
    /// </summary>
    IReadOnlyDictionary<string, string> Settings
    {
        get
        {
            var culture = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            try
            {
                return new Dictionary<string, string> { ["options"] = ToString() ?? "" };
            }
            finally
            {
                CultureInfo.CurrentCulture = culture;
            }
        }
    }

    /// <summary>
    /// Whether a solver may improve the front after the search, as moulding's finishing pass does. The default is false, which keeps a
    /// result the optimizer's own, for comparing. An optimizer that wraps another should pass this on.
    /// </summary>
    [JsonIgnore]
    bool AllowsFinishing => false;

    /// <summary>Starts a search.</summary>
    /// <exception cref="NotSupportedException">The problem lacks what this optimizer needs; the message says what to add.</exception>
    ISearch Start(SearchContext context);
}
