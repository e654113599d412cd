namespace FpspMm;

internal sealed class NamedOptimizer(IOptimizer optimizer, string name) : IOptimizer
{
    public string Name => name;

    public IReadOnlyDictionary<string, string> Settings => optimizer.Settings;

    public bool AllowsFinishing => optimizer.AllowsFinishing;

    public ISearch Start(SearchContext context) => optimizer.Start(context);
}
