namespace FpspMm.Spreadsheets.Tests;

/// <summary>Days of replans over an order list that is edited at random. The test keeps its own books, and knows each order by its date.</summary>
[Parallelizable(ParallelScope.All)]
public class OrderBookPropertyTests
{
    private const int Days = 6;

    private static readonly Budget s_budget = Budget.Evaluations(20);

    [SeededProperty(MaxTest = 40)]
    public void No_piece_is_lost_or_made_twice_as_rows_are_deleted_sorted_added_and_changed(FsCheck.DoNotSize<int> seed) => new Books(seed.Item, areOpen: false).Run();

    [SeededProperty(MaxTest = 40)]
    public void Just_what_is_open_is_left_however_the_floor_strays_from_the_plan(FsCheck.DoNotSize<int> seed) => new Books(seed.Item, areOpen: true).Run();

    private sealed class Order(string number, int mould, long batch, int due)
    {
        public string Number => number;

        public int Mould => mould;

        public long Batch { get; set; } = batch;

        public int Due { get; set; } = due;

        public long Made { get; set; }

        public bool HasBegun { get; set; }

        public bool IsCancelled { get; set; }

        public string Id { get; set; }

        public bool IsWanted => !IsCancelled && Made < Batch;
    }

    private sealed class Books(int seed, bool areOpen)
    {
        private readonly Random _random = new(seed);
        private readonly HashSet<int> _dates = [];
        private List<Order> _rows = [];
        private double _now;
        private bool _isOnlyRearranged;

        public void Run()
        {
            for (var i = 0; i < 8; i++)
                Insert();
            var plan = Plant(order => order.Number).Solve(s_budget).Recommended;
            Check(plan, warnings: []);
            for (var day = 0; day < Days && plan.Makespan.Likely > _now + 30; day++)
            {
                var before = _now;
                _now += _random.Next(1, 30) + 0.25;
                Work(plan, before);
                var news = new News(_now) { AsPlanned = true, Cancelled = Edit() };
                if (!_rows.Exists(order => order.IsWanted && order.Id is not null))
                    return;
                var replan = Replan(plan, news);
                plan = MouldingInstance.Parse(replan.Result.Instance.ToJson()).CreateSchedule(replan.Result.Recommended.Decisions);
                Check(plan, replan.Warnings);
            }
        }

        /// <summary>A refusal is settled as it advises, and so is the warning that a number's only row may be a new call-off.</summary>
        private Replan Replan(Schedule plan, News news)
        {
            bool IsOfNewRow(string warning) => warning.Contains("If it is a new call-off", StringComparison.Ordinal)
                && _rows.Exists(order => order.Id is null && warning.Contains($"'{order.Number}'", StringComparison.Ordinal));
            try
            {
                var replan = plan.Replan(news with { Plant = Plant(order => order.Number) }, s_budget);
                if (!replan.Warnings.Any(IsOfNewRow))
                    return replan;
            }
            catch (InvalidInputException error) when (!_isOnlyRearranged && error.Message.Contains("its id in the plan", StringComparison.Ordinal))
            {
                TestContext.Out.WriteLine(error.Message);
            }
            var typed = Plant(order => order.Id == order.Number ? $"{order.Id} (1)" : order.Id ?? $"{order.Number} ({order.Due})");
            return plan.Replan(news with { Plant = typed }, s_budget);
        }

        private MouldingInstance Plant(Func<Order, string> numberOf)
        {
            var rows = _rows.Select(order => $"{numberOf(order)},T{order.Mould},{order.Batch - (areOpen ? order.Made : 0)},P1 / P2,1,{order.Mould},{order.Due}");
            return Tables.Read($"Job,Mould,Batch,Machines,Unit time,Set-up time,Due\n{string.Join('\n', rows)}", new() { HasOpenQuantities = areOpen }).Instance;
        }

        private void Work(Schedule plan, double from)
        {
            foreach (var lot in plan.Operations)
            {
                var order = _rows.Single(order => order.Id == lot.Job);
                order.HasBegun |= lot.SetupStart.Likely < _now;
                var hours = Math.Min(lot.End.Likely, _now) - Math.Max(lot.Start.Likely, from);
                if (areOpen && hours > 0 && _random.Next(3) == 0)
                    order.Made = Math.Min(order.Batch, order.Made + (long)(hours * 2 * _random.NextDouble()));
                else if (lot.End.Likely <= _now)
                    order.Made = order.Batch;
                else if (areOpen && hours > 0)
                    order.Made = Math.Min(order.Batch, order.Made + (long)hours);
            }
        }

        /// <returns>The orders that are cancelled by news.</returns>
        private string[] Edit()
        {
            _isOnlyRearranged = _random.Next(2) == 0;
            _rows.RemoveAll(order => order.IsWanted ? !order.HasBegun && _random.Next(15) == 0 : _random.Next(2) == 0);
            var cancelled = _rows.FindAll(order => order is { IsWanted: true, HasBegun: false } && _random.Next(15) == 0);
            cancelled.ForEach(order => order.IsCancelled = true);
            if (_random.Next(2) == 0)
                _rows = [.. _rows.OrderBy(_ => _random.Next())];
            if (!_isOnlyRearranged)
                AddAndChange();
            return [.. cancelled.Select(order => order.Id)];
        }

        private void AddAndChange()
        {
            foreach (var order in _rows.Where(order => order.IsWanted && _random.Next(5) == 0))
            {
                if (_random.Next(2) == 0)
                    order.Batch += _random.Next(1, 10);
                else
                    order.Due++;
            }
            for (var count = _random.Next(3); count > 0; count--)
                Insert();
        }

        private void Insert()
        {
            var due = Enumerable.Range(1, 200).Select(step => 20 * step).Except(_dates).OrderBy(_ => _random.Next()).First();
            var mould = _random.Next(3);
            _dates.Add(due);
            _rows.Insert(_random.Next(_rows.Count + 1), new Order($"PO{mould}", mould, 10 * _random.Next(1, 5), due));
        }

        private void Check(Schedule plan, IReadOnlyList<string> warnings)
        {
            var wanted = _rows.FindAll(order => order.IsWanted);
            var jobs = plan.Instance.Jobs;
            Assert.That(jobs.Select(job => (job.Due, job.Batch)), Is.EquivalentTo(wanted.Select(order => ((double?)order.Due, order.Batch - order.Made))), $"seed {seed}");
            foreach (var order in wanted)
            {
                var id = jobs.Single(job => job.Due == order.Due).Id;

                // An open quantity is right whichever order its row is taken for, so there a warning will do.
                var isWarnedOf = areOpen && warnings.Any(warning => warning.Contains($"'{order.Id ?? id}'", StringComparison.Ordinal));
                if (order.Id is not null && (_isOnlyRearranged || (order.HasBegun && !isWarnedOf)))
                    Assert.That(id, Is.EqualTo(order.Id), $"seed {seed}");
                order.HasBegun |= plan.Instance.History?.Runs.Any(run => run.Job == id) ?? false;
                order.Id = id;
            }
            _rows.RemoveAll(order => !order.IsWanted && wanted.Exists(other => other.Id == order.Id));
        }
    }
}
