using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>An order. It is made in one go, unless it has a <see cref="MinLot"/> or a strict maximum age cuts it.</summary>
/// <param name="Id">Its name, unique among the jobs.</param>
/// <param name="Mould">The id of the mould that makes it, or <see cref="NoMould"/>.</param>
/// <param name="Batch">The number of good pieces, at least 1.</param>
[JsonConverter(typeof(ValueJsonConverter<Job>))]
public sealed record Job(string Id, string Mould, long Batch)
{
    /// <summary>
    /// The <see cref="Mould"/> of a job that holds only its machine, such as printing or assembly. It must list its
    /// <see cref="Machines"/>, and give its own time for a piece.
    /// </summary>
    public const string NoMould = "";

    /// <summary>The ids of the machines that may run it. The default, null, is any.</summary>
    public IReadOnlyList<string>? Machines { get; init => field = ValueList.OrNull(value); }

    /// <summary>The ids of other moulds that can make it. The solver chooses among them and <see cref="Mould"/>.</summary>
    public IReadOnlyList<string> SpareMoulds { get; init => field = ValueList.Of(value); } = ValueList.Of<string>([]);

    /// <summary>The time of one shot, in place of its mould's.</summary>
    public FuzzyNumber? UnitTime { get; init; }

    /// <summary>The time of one shot on particular machines, by id, in place of <see cref="UnitTime"/> and its mould's times.</summary>
    public IReadOnlyDictionary<string, FuzzyNumber> UnitTimeOn { get; init => field = ValueMap.Of(value); } = ValueMap<FuzzyNumber>.None;

    /// <summary>Its pieces in one shot. The default, null, is its mould's cavities.</summary>
    public int? Cavities { get; init; }

    /// <summary>The orders that its shots also make, in a family mould.</summary>
    public IReadOnlyList<FurtherOrder> Also { get; init => field = ValueList.Of(value); } = ValueList.Of<FurtherOrder>([]);

    /// <summary>The ids of the jobs or further orders that must have ended before its set-up can start.</summary>
    public IReadOnlyList<string> Follows { get; init => field = ValueList.Of(value); } = ValueList.Of<string>([]);

    /// <summary>How long it must wait after the last of those, as for cooling. Closed time does not pause this. The default is 0.</summary>
    public FuzzyNumber Lag { get; init; }

    /// <summary>The time before which its set-up cannot start. The default is 0.</summary>
    public FuzzyNumber Release { get; init; }

    /// <summary>When it should be finished, if that matters; negative if that has already passed.</summary>
    public double? Due { get; init; }

    /// <summary>When it must be finished, even in the worst case. Keeping deadlines comes before every objective.</summary>
    public double? Deadline { get; init; }

    /// <summary>What a unit of its lateness counts for. The default is 1.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>Its colour, material or the like, for <see cref="Changeover"/>s.</summary>
    public string? Family { get; init; }

    /// <summary>
    /// The fewest pieces that are worth a run of their own. With it the solver may make the job in several lots, at the same time or
    /// not. The default, null, keeps it whole.
    /// </summary>
    public long? MinLot { get; init; }

    /// <summary>The share of its pieces that are no good, from 0 to under 1. The default, null, is its mould's.</summary>
    public double? Scrap { get; init; }

    /// <summary>How much of each <see cref="Pool"/>, by id, its set-up holds. The default, null, is its mould's.</summary>
    public IReadOnlyDictionary<string, double>? SetupNeeds { get; init => field = ValueMap.OrNull(value); }

    /// <summary>How much of each <see cref="Pool"/>, by id, its production holds. The default, null, is its mould's.</summary>
    public IReadOnlyDictionary<string, double>? RunNeeds { get; init => field = ValueMap.OrNull(value); }

    /// <summary>Texts for people, such as its customer and item, by name and in the order given. They change no plan.</summary>
    public IReadOnlyDictionary<string, string> Details { get; init => field = ValueMap.Of(value); } = ValueMap<string>.None;

    internal bool HasMould => Mould != NoMould;

    internal IEnumerable<string> AllMoulds => HasMould ? SpareMoulds.Prepend(Mould) : [];

    /// <summary>Its own order, and then the further ones.</summary>
    internal IEnumerable<FurtherOrder> Orders =>
        Also.Prepend(new FurtherOrder(Id, Batch) { Cavities = Cavities, Due = Due, Weight = Weight, Deadline = Deadline, Details = Details });

    /// <summary>The same shots for another order.</summary>
    internal Job LedBy(FurtherOrder order) =>
        this with { Id = order.Id, Batch = order.Batch, Cavities = order.Cavities, Due = order.Due, Deadline = order.Deadline, Weight = order.Weight, Details = order.Details };

    /// <summary>The time of one shot with a mould on a machine; null if nothing gives one.</summary>
    internal FuzzyNumber? UnitTimeWith(Mould mould, string machine) =>
        UnitTimeOn.TryGetValue(machine, out var own) ? own
        : UnitTime is null && mould.UnitTimeOn.TryGetValue(machine, out var ofMould) ? ofMould
        : UnitTime ?? mould.UnitTime;

    /// <summary>The job with only some of its steps before. The lag goes with the last of them.</summary>
    internal Job FollowingOnly(Func<string, bool> isKept)
    {
        string[] kept = [.. Follows.Where(isKept)];
        return kept.Length == Follows.Count ? this : this with { Follows = kept, Lag = kept.Length > 0 ? Lag : 0 };
    }

    /// <summary>The job with each of its own unit times changed, given the machine that it is for, if any.</summary>
    internal Job WithUnitTimes(Func<FuzzyNumber, string?, FuzzyNumber> change) => this with
    {
        UnitTime = UnitTime is { } time ? change(time, null) : UnitTime,
        UnitTimeOn = UnitTimeOn.ToDictionary(each => each.Key, each => change(each.Value, each.Key)),
    };

    /// <summary>The shots that a mould takes to make so many good pieces of it, by its cavities and the scrap.</summary>
    /// <param name="pieces">The good pieces.</param>
    /// <param name="mould">The mould, as an instance has it.</param>
    /// <returns>A whole number, rounded up.</returns>
    public double ShotsFor(long pieces, Mould mould)
    {
        ArgumentNullException.ThrowIfNull(mould);
        return Yield.Of(this, mould).ShotsFor(pieces);
    }
}
