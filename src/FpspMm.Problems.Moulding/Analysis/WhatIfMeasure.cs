using System.Text.Json.Serialization;
using MathNet.Numerics.Statistics;

namespace FpspMm.Problems.Moulding;

/// <summary>What several seeds gave for one measure. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<SeedRange>))]
public sealed record SeedRange
{
    internal SeedRange(double least, double median, double most)
    {
        Least = least;
        Median = median;
        Most = most;
    }

    /// <summary>The lowest value.</summary>
    public double Least { get; }

    /// <summary>The middle one.</summary>
    public double Median { get; }

    /// <summary>The highest.</summary>
    public double Most { get; }

    /// <summary>Such as <c>251 (228 to 274)</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"{Median:0.##} ({Least:0.##} to {Most:0.##})");

    internal static SeedRange Of(double[] values) => new(values.Min(), values.Median(), values.Max());
}

/// <summary>One measure of a <see cref="WhatIf"/>, on both sides. Less is better. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<WhatIfMeasure>))]
public sealed record WhatIfMeasure
{
    internal WhatIfMeasure(string name, SeedRange before, SeedRange after, WhatIfVerdict verdict)
    {
        Name = name;
        Before = before;
        After = after;
        Verdict = verdict;
    }

    /// <summary>Its name, as results give it.</summary>
    public string Name { get; }

    /// <summary>Without the change.</summary>
    public SeedRange Before { get; }

    /// <summary>With the change.</summary>
    public SeedRange After { get; }

    /// <summary>How they compare; never <see cref="WhatIfVerdict.Mixed"/>.</summary>
    public WhatIfVerdict Verdict { get; }

    /// <summary>Its name and both ranges.</summary>
    public override string ToString() => $"{Name} {Before}, then {After}";

    internal static WhatIfMeasure Of(string name, Schedule[] before, Schedule[] after, Func<Schedule, double> valueOf)
    {
        double[] old = [.. before.Select(valueOf)];
        double[] changed = [.. after.Select(valueOf)];
        var verdict = Lateness.IsLate(old.Min(), changed.Max()) ? WhatIfVerdict.Better
            : Lateness.IsLate(changed.Min(), old.Max()) ? WhatIfVerdict.Worse
            : old.Zip(changed).All(pair => ScheduleCheck.Agree(pair.First, pair.Second)) ? WhatIfVerdict.NoDifference
            : WhatIfVerdict.Unclear;
        return new WhatIfMeasure(name, SeedRange.Of(old), SeedRange.Of(changed), verdict);
    }
}
