namespace PaperExperiments;

/// <summary>The means that the paper prints, from instances of the same sizes that it does not publish.</summary>
internal static class Published
{
    /// <summary>Table 2: the Taguchi L9 array and its hypervolumes.</summary>
    public static (int Swarm, int Iterations, double R, double Hypervolume)[] Tuning { get; } =
    [
        (20, 100, 0.01, 184570), (20, 200, 0.2, 183710), (20, 400, 0.4, 224810),
        (50, 100, 0.2, 244600), (50, 200, 0.4, 240460), (50, 400, 0.01, 304520),
        (80, 100, 0.4, 237050), (80, 200, 0.01, 264770), (80, 400, 0.2, 262280),
    ];

    /// <summary>
    /// Tables 3 and 5: hypervolume of MOPIO, NSGA-II and MOPSO. Tables 4 and 6: cover rate of MOPIO over NSGA-II and the reverse,
    /// then of MOPIO over MOPSO and the reverse.
    /// </summary>
    public static (string Size, double[] Hypervolumes, double[] CoverRates)[] Comparison { get; } =
    [
        ("30x3x5", [410140, 369320, 394800], [0.7019, 0.3904, 0.7762, 0.6362]),
        ("40x6x10", [296680, 227000, 340670], [0.5584, 0.4338, 0.5456, 0.5219]),
        ("60x9x15", [260000, 198240, 225760], [0.5519, 0.4986, 0.71, 0.5342]),
        ("20x2x4", [370120, 259960, 420310], [0.6842, 0.4734, 0.7957, 0.7018]),
        ("35x4x6", [257290, 115370, 117340], [0.8664, 0.2704, 0.5145, 0.5269]),
        ("65x8x10", [357070, 210300, 337900], [0.7290, 0.3524, 0.5578, 0.5319]),
    ];
}
