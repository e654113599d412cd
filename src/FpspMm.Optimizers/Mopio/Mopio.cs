using System.Text.Json.Serialization;

namespace FpspMm.Optimizers;

/// <summary>
/// Multi-objective pigeon-inspired optimization (Fu, Chan, Niu, Chung and Qu 2019, section 3.3). The first half of the budget goes
/// to the map and compass operator, the second to the landmark operator. The population and R are the paper's; so is a budget of 400
/// iterations. Equation 14 is corrected unless <see cref="CentreAsPrinted"/> is set. Needs a real vector.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<Mopio>))]
public sealed record Mopio : IOptimizer
{
    /// <inheritdoc/>
    public string Name => "mopio";

    /// <summary>The number of pigeons, at least 1. The default is 50.</summary>
    public int PopulationSize { get; init => field = Population.Size(value); } = 50;

    /// <summary>R of equation 16: the larger, the sooner the previous velocity stops counting. The default is 0.01.</summary>
    public double CompassFactor { get; init => field = Guard.AtLeast(value, 0); } = 0.01;

    /// <summary>The most members of a pigeon's personal archive. The default is 5. The result keeps every non-dominated point whatever this is.</summary>
    public int PersonalArchiveSize { get; init => field = Guard.AtLeast(value, 1); } = 5;

    /// <summary>The most members of a pigeon's neighbourhood archive. The default is 15.</summary>
    public int NeighbourhoodArchiveSize { get; init => field = Guard.AtLeast(value, 1); } = 15;

    /// <summary>Draws <c>rand</c> of equations 15 and 16 once for a pigeon, instead of once for each variable. The default is false.</summary>
    public bool DrawOncePerPigeon { get; init; }

    /// <summary>Divides the landmark centre by Np once more, as equation 14 is printed, which drags it to the origin. The default is false.</summary>
    public bool CentreAsPrinted { get; init; }

    IReadOnlyDictionary<string, string> IOptimizer.Settings =>
        new SettingList().With(PopulationSize).With(CompassFactor).With(PersonalArchiveSize)
        .With(NeighbourhoodArchiveSize).With(DrawOncePerPigeon).With(CentreAsPrinted);

    /// <inheritdoc/>
    public ISearch Start(SearchContext context) => new MopioSearch(this, context);
}
