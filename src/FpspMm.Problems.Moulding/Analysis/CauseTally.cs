namespace FpspMm.Problems.Moulding;

/// <summary>Sums portions by their reason, for one job after another. A portion is looked up once, and may then be added for many jobs.</summary>
internal sealed class CauseTally
{
    private const int MostNamed = 5;

    private readonly Dictionary<Reason, Entry> _entries = [];
    private readonly Dictionary<Reason, Account> _accounts = [];
    private readonly List<Account> _used = [];

    public Posting Post(Portion portion)
    {
        if (_entries.TryGetValue(portion.Reason, out var entry))
            return new Posting(entry, portion);
        var shared = portion.Reason with { Job = null };
        _accounts.TryAdd(shared, new Account());
        return new Posting(_entries[portion.Reason] = new Entry(_accounts[shared], portion.Reason.Job), portion);
    }

    public void Add(Posting posting)
    {
        var account = posting.Entry.Account;
        if (account.Longest is null)
            _used.Add(account);
        if (account.Longest is null || posting.Portion.Time > account.Longest.Portion.Time)
            account.Longest = posting;
        if (posting.Entry.Time == 0)
            account.Entries.Add(posting.Entry);
        posting.Entry.Time += posting.Portion.Time;
    }

    /// <summary>The sums above a time, the largest first. The tally is then empty.</summary>
    public Total[] Close(double least)
    {
        Total[] totals = [.. _used.Select(account => account.Close(least)).Where(total => total.Time > least).OrderByDescending(total => total.Time)];
        _used.Clear();
        return totals;
    }

    internal sealed record Posting(Entry Entry, Portion Portion);

    internal sealed record Total(double Time, Portion Longest, string[] Jobs, int JobCount);

    /// <summary>One job's part of an account, or the part that is no job's.</summary>
    internal sealed class Entry(Account account, string? job)
    {
        public Account Account => account;

        public string? Job => job;

        public double Time { get; set; }
    }

    internal sealed class Account
    {
        public List<Entry> Entries { get; } = [];

        public Posting? Longest { get; set; }

        public Total Close(double least)
        {
            var named = Entries.FindAll(entry => entry.Job is not null && entry.Time > least);
            string[] jobs = [.. named.OrderByDescending(entry => entry.Time).Take(MostNamed).Select(entry => entry.Job ?? "")];
            var total = new Total(Entries.Sum(entry => entry.Time), Longest?.Portion ?? default, jobs, named.Count);
            Entries.ForEach(entry => entry.Time = 0);
            Entries.Clear();
            Longest = null;
            return total;
        }
    }
}
