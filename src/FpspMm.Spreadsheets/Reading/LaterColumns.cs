namespace FpspMm.Spreadsheets;

/// <summary>
/// The columns that came with version 2 of the format. An older file may have such a header in another sense, as Scrap for a count of
/// pieces. So unless a file shows that it means them, one that does not fit is left out with a warning, and one that fits gets a note.
/// </summary>
/// <param name="statesVersion2">Whether the settings give that version.</param>
/// <param name="hasPools">Whether there are pools, which no older file has.</param>
/// <param name="remarks">Where warnings go.</param>
internal sealed class LaterColumns(bool statesVersion2, bool hasPools, Remarks remarks)
{
    public const string Otherwise = $"If the column means something else, rename it, or map it to {Headers.Ignore} (--column, Columns).";

    /// <summary>Decides whether a sheet's column is read, before any of its rows is.</summary>
    /// <param name="sheet">The sheet.</param>
    /// <param name="field">The column.</param>
    /// <param name="meaning">What it gives, for the note.</param>
    /// <param name="read">Reads a row's cell, with whatever faults that brings.</param>
    /// <param name="isPlainlyMeant">Whether some of its cells leave no doubt of its sense.</param>
    public void Admit(SheetReader sheet, Field field, string meaning, Action<GridRow> read, bool isPlainlyMeant = false)
    {
        if (sheet.Columns[field] is not { } column)
            return;
        var isAskedFor = statesVersion2 || column.IsMapped;
        if (!isAskedFor && !hasPools && !isPlainlyMeant && sheet.FirstFault(column, read) is { } fault)
        {
            LeaveOut(sheet, field, fault);
            return;
        }
        sheet.CheckCells(field);
        if (!isAskedFor && Array.Exists(sheet.Rows, row => sheet.Cell(row, field) is not null))
            sheet.Note($"{UserText.Quote(sheet.HeaderOf(field))} was read as {meaning}. {Otherwise}");
    }

    public void LeaveOut(SheetReader sheet, Field field, string why)
    {
        remarks.Warn($"{why} Until then, the whole column is not read. {Otherwise}");
        sheet.Columns.Drop(field);
    }
}
