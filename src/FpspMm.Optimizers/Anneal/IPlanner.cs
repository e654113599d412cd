namespace FpspMm.Optimizers;

/// <summary>Decides where each chain works next.</summary>
internal interface IPlanner
{
    /// <summary>The most chains that are to work; the others rest.</summary>
    int WorkingChains { get; }

    /// <summary>The stage of an episode from which it cools much faster.</summary>
    double QuenchStart { get; }

    /// <summary>One move of a walk in so many is scored whatever its cost, so that the thermostat also sees the large rises.</summary>
    int ProbeInterval { get; }

    Episode Next(Chain chain);
}
