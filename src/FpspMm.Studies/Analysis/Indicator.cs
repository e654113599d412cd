namespace FpspMm.Studies;

/// <summary>What a study measures of each run. See <see cref="Indicators"/>. Only the hypervolume is better when larger.</summary>
public enum Indicator
{
    /// <summary>The hypervolume.</summary>
    Hypervolume,

    /// <summary>Inverted generational distance.</summary>
    Igd,

    /// <summary>IGD+.</summary>
    IgdPlus,

    /// <summary>Generational distance.</summary>
    Gd,

    /// <summary>Additive epsilon.</summary>
    AdditiveEpsilon,

    /// <summary>Schott's spacing.</summary>
    Spacing,
}
