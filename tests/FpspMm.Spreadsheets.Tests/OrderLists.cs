namespace FpspMm.Spreadsheets.Tests;

/// <summary>Order lists as CSV, and the replans that take them up. A piece takes an hour.</summary>
internal static class OrderLists
{
    public static Budget Brief { get; } = Budget.Evaluations(200);

    /// <param name="rows">Each is <c>job,batch,due</c> and then the further columns; they are parted by semicolons.</param>
    /// <param name="areOpen">Whether the quantities are open ones.</param>
    /// <param name="further">Further headers, each after a comma.</param>
    public static MouldingInstance Plant(string rows, bool areOpen = false, string further = "") => Tables.Read(
        $"Mould,Machines,Unit time,Job,Batch,Due{further}\n" + string.Join('\n', rows.Split(';', StringSplitOptions.TrimEntries).Select(row => $"T,P1,1,{row}")),
        new SpreadsheetOptions { HasOpenQuantities = areOpen }).Instance;

    /// <summary>Its jobs in the order of their rows.</summary>
    public static Schedule InOrder(MouldingInstance plant) => plant.CreateSchedule(plant.Jobs.Select(job => new Decision(job.Id, job.Machines[0])));

    public static Replan Next(Schedule plan, double now, MouldingInstance plant, News news = null, ReplanOptions options = null) =>
        plan.Replan((news ?? new News(0) { AsPlanned = true }) with { Now = now, Plant = plant }, Brief, options);

    /// <summary>Carrying on, as it is read back from its files.</summary>
    public static Schedule Stored(Replan replan) => MouldingInstance.Parse(replan.Result.Instance.ToJson()).CreateSchedule(replan.Unchanged.Decisions);

    /// <summary>Each order with the pieces that are left of it, and a star if it is running.</summary>
    public static string Left(Replan replan)
    {
        var rest = replan.Result.Instance;
        var orders = rest.Jobs.SelectMany(job => job.Also.Select(order => (order.Id, order.Batch)).Prepend((job.Id, job.Batch)));
        return string.Join("; ", orders.OrderBy(order => order.Id, StringComparer.Ordinal)
            .Select(order => $"{order.Id}={order.Batch}{(rest.Running.Any(lot => lot.Job == order.Id) ? "*" : "")}"));
    }
}
