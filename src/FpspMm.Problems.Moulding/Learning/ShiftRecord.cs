using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// What one machine made with one mould for one order, in a shift or in some hours. It needs a <see cref="Shift"/>, a <see cref="Date"/>
/// or a <see cref="Duration"/>, and <see cref="Shots"/>, <see cref="Pieces"/> or <see cref="GoodPieces"/>. Immutable.
/// </summary>
/// <param name="Machine">The machine's id. The instance need not have it.</param>
/// <param name="Mould">The mould's id. One that the instance lacks only takes its part of the shifts that it shared.</param>
[JsonConverter(typeof(ValueJsonConverter<ShiftRecord>))]
public sealed record ShiftRecord(string Machine, string Mould)
{
    /// <summary>The day on which the shift began. Without a <see cref="Shift"/>, its time of day tells the shifts apart.</summary>
    public DateTime? Date { get; init; }

    /// <summary>The shift's number or name. Numbers give the order within a day; names are taken to be in the order of the records.</summary>
    public string? Shift { get; init; }

    /// <summary>How long it held the machine, with stops and without set-up. The default, null, is its part of the shift.</summary>
    public TimeSpan? Duration { get; init; }

    /// <summary>Its stops, if <see cref="Duration"/> is only the time that it ran. They are added to that.</summary>
    public TimeSpan? Downtime { get; init; }

    /// <summary>The shots; 0 if the machine stood.</summary>
    public long? Shots { get; init; }

    /// <summary>The pieces, good and bad.</summary>
    public long? Pieces { get; init; }

    /// <summary>The pieces that were good. Without them no scrap is learnt.</summary>
    public long? GoodPieces { get; init; }

    /// <summary>The cavities that worked. The default, null, is the pieces per shot if both are given, and else the mould's.</summary>
    public int? Cavities { get; init; }

    /// <summary>The order's id. The instance need not have it.</summary>
    public string? Job { get; init; }

    /// <summary>What messages call the record, such as its sheet and row. The default, null, is its number, counted from 1.</summary>
    public string? Source { get; init; }
}
