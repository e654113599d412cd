namespace FpspMm.Spreadsheets;

/// <summary>Reads a workbook's sheets. Formulas give the values that were saved with them.</summary>
/// <remarks>
/// ExcelDataReader 3.6 reads .xls. It cannot open .xlsb or strict .xlsx, and in .xlsx it hides failed formulas and misses most
/// spellings of the 1904 flag, so the zipped formats are read here.
/// </remarks>
internal static class WorkbookGrids
{
    public static List<Grid> Read(byte[] bytes, string path, SpreadsheetOptions options)
    {
        try
        {
            var allowance = new CellAllowance(path);
            if (bytes is not [(byte)'P', ..])
                return [.. XlsSheets.Read(bytes, path, allowance).Select(sheet => sheet.ToGrid(options).With(XlsSheets.ErrorsNote))];
            using var package = new WorkbookPackage(bytes, path);
            var sheets = package.IsBinary ? new XlsbSheets(package, allowance).Read() : new XlsxSheets(package, allowance).Read();
            return [.. sheets.Select(sheet => sheet.ToGrid(options))];
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw new InvalidInputException(path, "it has a password. Save a copy without one.");
        }
        // A damaged file brings many kinds of exception.
        catch (Exception error) when (error is not InvalidInputException)
        {
            throw new InvalidInputException(path, $"it cannot be read as a workbook ({UserText.Quote(error.Message)}). Open it and save it again as .xlsx.");
        }
    }
}
