using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>The sheet that names a plant's own rules. A workbook holds no code, but with their names they cannot be dropped.</summary>
internal static class RuleSheet
{
    public static List<OwnRule> Read(SheetReader sheet)
    {
        if (sheet.Rows.Length == 0)
            return [];
        sheet.Require(Field.OwnRule);
        return sheet.Has(Field.OwnRule) ? [.. sheet.Rows.Select(row => RuleIn(sheet, row)).OfType<OwnRule>()] : [];
    }

    private static OwnRule? RuleIn(SheetReader sheet, GridRow row)
    {
        var name = sheet.Required(row, Field.OwnRule);
        var isLimit = sheet.YesOrNo(row, Field.IsLimit) ?? false;
        var weight = sheet.Number(row, Field.Weight);
        if (weight < 0)
            sheet.Fault(row, Field.Weight, "is negative. Give 0 or more.");
        else if (isLimit && weight is not null)
            sheet.Fault(row, Field.Weight, "is the weight of a limit, which comes before all objectives. Clear the cell.");
        else if (!string.IsNullOrWhiteSpace(name))
            return OwnRule.WithoutCode(name) with { IsLimit = isLimit, Weight = weight };
        return null;
    }
}
