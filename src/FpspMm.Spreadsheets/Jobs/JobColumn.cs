using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>One column of a sheet of jobs: how it is read, how it is written, and how it is offered for typing.</summary>
/// <param name="Field">What it holds.</param>
/// <param name="Entry">What is typed into it. Without a clock, a date is a number.</param>
/// <param name="Help">What it shows a person who types a new order.</param>
internal sealed record JobColumn(Field Field, Entry Entry, string Help)
{
    /// <summary>Gives the job with what its row says here.</summary>
    public required Func<Job, JobSheet, GridRow, Job> Read { get; init; }

    /// <summary>Gives the job's cells with their headers: one, or three for a fuzzy time.</summary>
    public required Func<Job, InstanceCells, (string Header, object? Value)[]> Write { get; init; }

    /// <summary>A further column that is read along with it, and never written.</summary>
    public Field? Companion { get; init; }

    /// <summary>The version that brought it. Those of 2 are <see cref="LaterColumns"/>, and those of 3 <see cref="NewerColumns"/>.</summary>
    public int Version { get; init; } = 1;

    /// <summary>Whether each order of a family mould has it in its row. Any other is written only in the row of their job.</summary>
    public bool IsOfEachOrder { get; init; }

    /// <summary>Whether the sheet of new orders comes with it. It is read there in any case.</summary>
    public Func<MouldingInstance, bool> IsOffered { get; init; } = _ => true;

    public Field[] Fields => Companion is { } companion ? [Field, companion] : [Field];
}
