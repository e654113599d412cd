namespace FpspMm.Problems.Moulding;

/// <summary>In the order in which they claim a row that fits several.</summary>
internal enum OrderState
{
    /// <summary>It is running, or made in part.</summary>
    Begun,
    Waiting,
    Finished,
    Cancelled,

    /// <summary>An earlier description of the plant already left it out.</summary>
    Deleted,
}

/// <summary>An order that a plan knows or has known, by its id in the plan.</summary>
internal sealed class KnownOrder(string id, OrderContent content, OrderState state)
{
    public string Id => id;

    /// <summary>With open quantities, it has the pieces that were left when the plan was made.</summary>
    public OrderContent Content => content;

    /// <summary>As of the news.</summary>
    public OrderState State => state;

    /// <summary>Whether a pin or a job that came by news names it.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Whether it came by news, so that the plant need not list it.</summary>
    public bool IsAdded { get; init; }

    /// <summary>About what the plan was to make of it by now.</summary>
    public double PlannedProgress { get; init; }

    /// <summary>Whether taking another row for it would change more than a name.</summary>
    public bool Matters => State != OrderState.Waiting || IsNamed;

    /// <summary>Those of the plant first, in the order of its rows.</summary>
    public static KnownOrder[] AllOf(MouldingInstance instance, News news, ReplanOptions options, PlanProgress progress, bool areOpen)
    {
        var history = PlantHistory.Of(instance);
        Job[] newJobs = [.. news.NewJobs.Where(job => job?.Id is not null && !job.Also.Contains(null))];
        var left = OrderRow.Apart(instance.Jobs).ToDictionary(order => order.Id, order => order.Batch);
        var leads = history.Plant.Jobs.SelectMany(job => job.Orders, (job, order) => (order.Id, job.Id)).ToDictionary();
        var added = history.Added.Concat(OrderNumbers.IdsIn(newJobs).Except(leads.Keys)).ToHashSet();
        var cancelled = history.Cancelled.Concat(news.Cancelled).ToHashSet();
        var followed = history.Plant.Jobs.Where(job => added.Contains(job.Id)).Concat(newJobs).SelectMany(job => job.Follows);
        var named = history.Pins.Concat(options.Pins).Select(pin => pin.Job).Concat(options.Pinned).Concat(followed).ToHashSet();
        KnownOrder Known(Job order, OrderState state)
        {
            var pieces = areOpen && state < OrderState.Cancelled && leads.ContainsKey(order.Id) ? left.GetValueOrDefault(order.Id) : order.Batch;
            return new KnownOrder(order.Id, OrderContent.Of(order with { Batch = pieces }), cancelled.Contains(order.Id) ? OrderState.Cancelled : state)
            {
                PlannedProgress = progress.PlannedPiecesOf(order.Id),
                IsNamed = named.Contains(order.Id),
                IsAdded = added.Contains(order.Id) && !cancelled.Contains(order.Id),
            };
        }

        // A row with the id of a cancelled order is that one, though a new order may have taken the id.
        var current = OrderRow.Apart(history.Plant.Jobs).ExceptBy(history.Cancelled, order => order.Id);

        // A further order that is filled is finished before its job.
        OrderState StateOf(Job order) => left.ContainsKey(order.Id) ? progress.StateOf(leads[order.Id]) : OrderState.Finished;
        IEnumerable<KnownOrder> all =
        [
            .. current.Select(order => Known(order, StateOf(order))),
            .. history.Former.Select(order => Known(order, OrderState.Deleted)),
            .. OrderRow.Apart(newJobs).Select(order => Known(order, OrderState.Waiting)),
        ];
        return [.. all.DistinctBy(order => order.Id)];
    }
}
