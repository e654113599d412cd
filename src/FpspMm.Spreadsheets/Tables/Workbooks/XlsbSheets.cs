namespace FpspMm.Spreadsheets;

/// <summary>Reads the cells of a binary workbook. The records are those of [MS-XLSB].</summary>
internal sealed class XlsbSheets(WorkbookPackage package, CellAllowance allowance)
{
    private const int Row = 0, Blank = 1, Packed = 2, Error = 3, Bool = 4, Real = 5, Text = 6, SharedText = 7;
    private const int FormulaText = 8, FormulaReal = 9, FormulaBool = 10, FormulaError = 11, RichText = 62;

    // The kinds from Blank to SharedText come again in this order, for a cell that follows the one before.
    private const int FirstShortCell = 12, LastShortCell = 18;
    private const int SharedString = 19, Format = 44, Style = 47, Properties = 153, Sheet = 156, Merged = 176;
    private const int CellStylesStart = 617, CellStylesEnd = 618;

    private readonly List<string?> _strings = [];
    private readonly List<NumberFormat> _styles = [];

    public IEnumerable<SheetCells> Read()
    {
        var countsFrom1904 = false;
        ReadStrings();
        ReadStyles();
        using var records = new XlsbRecords(package.Open(package.Workbook));
        while (records.Next())
        {
            if (records.Kind == Properties)
                countsFrom1904 = (records.Byte() & 1) != 0;
            if (records.Kind != Sheet)
                continue;
            var isHidden = records.Int32() != 0;
            records.Skip(4);
            if (package.Sheet(records.Text()) is { } part)
                yield return ReadSheet(part, new SheetCells(records.Text(), isHidden, countsFrom1904, allowance));
        }
    }

    private static string? FormattedText(XlsbRecords record)
    {
        record.Skip(1);
        return Grid.Tidy(record.Text());
    }

    private static void StartRow(XlsbRecords record, SheetCells sheet)
    {
        const int BytesBeforeFlags = 7, HasNoHeight = 0x10;
        var number = record.Int32() + 1;
        record.Skip(BytesBeforeFlags);
        sheet.StartRow(number, (record.Byte() & HasNoHeight) != 0);
    }

    private void ReadStrings()
    {
        using var records = new XlsbRecords(package.Open(package.SharedStrings));
        while (records.Next())
        {
            if (records.Kind == SharedString)
                _strings.Add(FormattedText(records));
        }
    }

    private void ReadStyles()
    {
        var formats = new Dictionary<int, NumberFormat>();
        var isInCellStyles = false;
        using var records = new XlsbRecords(package.Open(package.Styles));
        while (records.Next() && records.Kind != CellStylesEnd)
        {
            isInCellStyles |= records.Kind == CellStylesStart;
            if (records.Kind == Format)
            {
                var id = records.UInt16();
                formats[id] = NumberFormat.Of(id, records.Text());
            }
            else if (records.Kind == Style && isInCellStyles)
            {
                records.Skip(2);
                var id = records.UInt16();
                _styles.Add(formats.GetValueOrDefault(id) ?? NumberFormat.Of(id, null));
            }
        }
    }

    private SheetCells ReadSheet(string part, SheetCells sheet)
    {
        var column = -1;
        using var records = new XlsbRecords(package.Open(part));
        while (records.Next())
        {
            switch (records.Kind)
            {
                case Row:
                    StartRow(records, sheet);
                    column = -1;
                    break;
                case (>= Blank and <= FormulaError) or RichText:
                    column = records.Int32();
                    sheet.Set(column, ReadCell(records, records.Kind, sheet));
                    break;
                case >= FirstShortCell and <= LastShortCell:
                    column++;
                    sheet.Set(column, ReadCell(records, records.Kind - FirstShortCell + Blank, sheet));
                    break;
                case Merged:
                    sheet.Merge(records.Int32() + 1, records.Int32() + 1, records.Int32(), records.Int32());
                    break;
            }
        }
        return sheet;
    }

    private object? ReadCell(XlsbRecords record, int kind, SheetCells sheet)
    {
        const int StyleBits = 0xFFFFFF;
        var format = _styles.ElementAtOrDefault(record.Int32() & StyleBits) ?? NumberFormat.General;
        return kind switch
        {
            Packed => sheet.CellOf(record.Packed(), format),
            Real or FormulaReal => sheet.CellOf(record.Double(), format),
            Text or FormulaText => Grid.Tidy(record.Text()),
            SharedText => _strings[record.Int32()],
            RichText => FormattedText(record),
            Bool or FormulaBool => record.Byte() != 0,
            Error or FormulaError => BrokenCell.FormulaError,
            _ => null,
        };
    }
}
