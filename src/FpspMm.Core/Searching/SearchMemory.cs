namespace FpspMm;

/// <summary>
/// Where a search keeps all that it carries from one call to the next. Checkpoints save and restore what is here, so a search that
/// keeps nothing elsewhere resumes exactly, with no code for it. Ask for each store once, in <see cref="IOptimizer.Start"/>.
/// </summary>
public sealed class SearchMemory
{
    private readonly Dictionary<string, object> _stores = [];

    internal SearchMemory()
    {
    }

    internal IReadOnlyDictionary<string, object> Stores => _stores;

    /// <summary>An empty list of candidates.</summary>
    /// <exception cref="ArgumentException">The name is taken.</exception>
    public List<Candidate> Candidates(string name) => Keep(name, new List<Candidate>());

    /// <summary>An empty archive.</summary>
    /// <exception cref="ArgumentException">The name is taken.</exception>
    public ParetoArchive Archive(string name) => Keep(name, new ParetoArchive());

    /// <summary>An array of zeros.</summary>
    /// <exception cref="ArgumentException">The name is taken.</exception>
    public double[] Numbers(string name, int length) => Keep(name, new double[length]);

    private T Keep<T>(string name, T store)
        where T : class =>
        _stores.TryAdd(name, store) ? store : throw new ArgumentException($"{UserText.Quote(name)} is already kept. Choose another name.", nameof(name));
}
