using static FpspMm.Spreadsheets.PlanWords;
using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>The rows of a family mould's further orders in a typed work list. Their shots are their job's, so its row tells the progress.</summary>
internal static class TypedFurtherOrders
{
    private static readonly string[] s_ofShots = [ActualStart, ActualEnd, Locked];

    /// <summary>Such a row may repeat what its job's row says, and nothing else.</summary>
    /// <param name="cells">The work list.</param>
    /// <param name="row">The further order's row.</param>
    /// <param name="planned">What it was written from.</param>
    /// <param name="lead">The row of its job's lot, if that is still there.</param>
    /// <param name="isStatusRead">Whether its status is accounted for.</param>
    public static void Check(TypedCells cells, GridRow row, WorkRow planned, GridRow? lead, bool isStatusRead)
    {
        var mend = $"the same shots make {Quote(planned.Lot.Job)}. Type it in that order's row{(lead is null ? "" : $", {lead.Number}")}";
        bool Says(string header, string? text) => Folding.Key(cells.Text(row, header) ?? "") == Folding.Key(text ?? "");
        bool IsOwn(string header) => cells.Cell(row, header) is not null && (lead is null || !Says(header, cells.Text(lead, header)));

        var moved = new[] { (Header: "Machine", Id: planned.Lot.Machine), (Header: "Mould", Id: planned.Lot.Mould) }
            .Where(each => !Says(each.Header, each.Id))
            .Select(each => each.Header);
        foreach (var header in s_ofShots.Concat(moved).Concat(isStatusRead ? [] : [Status]).Where(IsOwn))
            cells.Fault(row, header, $"cannot hold for this order alone, as {mend}.");
        if (cells.Cell(row, Made) is null)
            return;
        if (lead is not null && cells.Cell(lead, Made) is not null)
            cells.Warn(row, Made, $"is not read, as it follows from the pieces of {Quote(planned.Lot.Job)}.", "Clear the cell.");
        else
            cells.Fault(row, Made, $"is not read, as {mend}, in the pieces of that order.");
    }
}
