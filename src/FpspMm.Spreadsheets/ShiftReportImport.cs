using System.Text.Json.Serialization;
using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Shift records that were read from tables, and what a person should know of how. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<ShiftReportImport>))]
public sealed class ShiftReportImport
{
    internal ShiftReportImport(ShiftRecord[] records, string[] notes, string[] warnings)
    {
        Records = records;
        Notes = notes;
        Warnings = warnings;
    }

    /// <summary>A record for each row that names a mould, with its sheet and row as its source.</summary>
    public IReadOnlyList<ShiftRecord> Records { get; }

    /// <summary>The rows, columns and sheets that were ignored, and anything that was assumed.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What may have been meant otherwise, each with its place and its mend. Show these to the user.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
