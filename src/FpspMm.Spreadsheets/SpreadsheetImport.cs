using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>An instance that was read from tables, and what a person should know of how.</summary>
/// <param name="Instance">The instance.</param>
/// <param name="Notes">The unit of time, the columns and sheets that were ignored, and anything that was assumed.</param>
public sealed record SpreadsheetImport(MouldingInstance Instance, IReadOnlyList<string> Notes);
