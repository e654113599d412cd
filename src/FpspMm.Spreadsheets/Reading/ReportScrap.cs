using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>A shift report's column of scrap, in pieces or as a share, from which a record's missing count follows.</summary>
internal sealed class ReportScrap
{
    private readonly SheetReader _sheet;
    private readonly ReportIds _ids;
    private readonly Field _field;
    private readonly bool _countsPieces;

    public ReportScrap(SheetReader sheet, ReportIds ids, LaterColumns later)
    {
        _sheet = sheet;
        _ids = ids;
        _field = sheet.Has(Field.BadPieces) ? Field.BadPieces : Field.Scrap;
        _countsPieces = _field == Field.BadPieces
            || sheet.Columns[_field]?.Unit?.Kind == UnitKind.Pieces
            || (SaysOnlyScrap() && !Array.Exists(sheet.Rows, HoldsShare));
        if (_field == Field.BadPieces && sheet.Has(Field.Scrap))
        {
            sheet.Warn($"the scrap is taken from {UserText.Quote(sheet.HeaderOf(_field))}, and {UserText.Quote(sheet.HeaderOf(Field.Scrap))} is not read. "
                + $"Add them up in one column, or map one to {Headers.Ignore} (--column, Columns).");
        }
        later.Admit(sheet, _field, _countsPieces ? "a count of bad pieces" : "the share of bad pieces", row => ScrapIn(row));
    }

    public ShiftRecord AddTo(ShiftRecord record, GridRow row)
    {
        if (!_sheet.Has(_field))
            return record;
        // People leave the cell empty if nothing was scrapped.
        var scrap = ScrapIn(row) ?? 0;
        if (record is { GoodPieces: not null } and ({ Pieces: not null } or { Shots: not null }))
        {
            if (_countsPieces && _sheet.Cell(row, _field) is not null && record.Pieces - record.GoodPieces is { } gap && gap != scrap)
                _sheet.Warn(row, _field, "is not the pieces less the good ones, and those two were taken.", "Check the three.");
            return record;
        }
        if (record.GoodPieces is { } good)
            return record with { Pieces = (long)Math.Round(_countsPieces ? good + scrap : good / (1 - scrap)) };
        var moulded = record.Shots * (double?)(record.Cavities ?? _ids.CavitiesOf(record.Mould));
        if (_countsPieces && record.Pieces + scrap == moulded && moulded is { } all)
            return record with { Pieces = (long)all, GoodPieces = record.Pieces };
        if ((record.Pieces ?? moulded) is not { } pieces)
            return record;
        var bad = _countsPieces ? scrap : Math.Round(scrap * pieces);
        if (bad <= pieces)
            return record with { GoodPieces = (long)(pieces - bad) };
        _sheet.Warn(row, _field, $"is more than the {UserText.Number(pieces)} pieces that were made, and was left out.", "Check both.");
        return record;
    }

    private bool SaysOnlyScrap() =>
        _sheet.Columns[Field.Scrap] is { Unit: null } column && (column.IsMapped || Folding.Plain(_sheet.HeaderOf(Field.Scrap)) == "scrap");

    private bool HoldsShare(GridRow row) => _sheet.Cell(row, Field.Scrap) is { } cell
        && (Notation.Split(cell).Unit?.Kind == UnitKind.Percent || IdText.Of(cell) is ['0', '.' or ',', .. var decimals] && decimals.Trim('0').Length > 0);

    private double? ScrapIn(GridRow row) => _sheet.Read(row, _field, cell => !_countsPieces ? cell.Share()
        : cell.Count(isWhole: true) is >= 0 and var count ? count
        : throw new FormatException("is negative. Give 0 or more."));
}
