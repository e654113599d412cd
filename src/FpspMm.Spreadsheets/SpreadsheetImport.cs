using System.Text.Json.Serialization;
using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>An instance that was read from tables, and what a person should know of how.</summary>
/// <param name="Instance">The instance.</param>
/// <param name="Notes">The unit of time, the rows, columns and sheets that were ignored, and anything that was assumed.</param>
[JsonConverter(typeof(ValueJsonConverter<SpreadsheetImport>))]
public sealed record SpreadsheetImport(MouldingInstance Instance, IReadOnlyList<string> Notes)
{
    /// <summary>What is legal but implausible, or may have been meant otherwise, each with its place and its mend. Show these to the user.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether the settings name the objectives. If not, they are makespan and robustness, which pass over due dates.</summary>
    public bool NamesObjectives { get; init; }

    /// <summary>When a due date without a time falls, by the options or the settings; null if neither says.</summary>
    public TimeSpan? DueTime { get; init; }

    /// <summary>The paths of the files that were opened for it, so that a program can watch them, or keep from writing over one.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];
}
