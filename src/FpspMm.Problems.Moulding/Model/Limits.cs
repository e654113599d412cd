namespace FpspMm.Problems.Moulding;

/// <summary>The sizes past which input is refused, all far above real use.</summary>
internal static class Limits
{
    // A step holds each index in 16 bits.
    public const int Jobs = 50_000;
    public const int Moulds = 50_000;
    public const int Machines = 1_000;
    public const int Windows = 100_000;

    // Each resource with windows of its own holds a copy of the plant's.
    public const int MergedWindows = 20_000_000;
    public const int Changeovers = 250_000;
    public const int Pools = 100;

    // Work takes time in proportion to the shares of the pools that it needs.
    public const int Shares = 20_000;

    // By strict ages, in all; and the operations of one schedule, with the lots that were chosen.
    public const int Cuts = 50_000;
    public const int Operations = 500_000;
    public const int SpareMoulds = 100;
    public const int Rules = 8;
    public const int FurtherOrders = 100;
    public const int Followed = 1_000;

    // Over all jobs.
    public const int AllFurtherOrders = 200_000;
    public const int AllFollowed = 1_000_000;

    // A job without a mould, or with times by machine, has a table entry for each of its moulds on each machine.
    public const int OwnTimes = 2_000_000;
    public const int Bands = 100;
    public const int IdLength = 200;

    // Sums of such times stay far from overflow, and exact to well below a unit.
    public const double Time = 1e12;

    public const int InstanceMegabytes = 64;
    public const int ResultMegabytes = 512;
    public const int JsonDepth = 32;

    public static string TooMany(string kind, int count, int most) => $"there are {count} {kind}s, above the limit of {most}. Use fewer, or split the instance.";
}
