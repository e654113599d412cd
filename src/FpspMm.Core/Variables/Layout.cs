namespace FpspMm;

/// <summary>The variables as they stood when a problem was made. All its assignments share one, and so one index of names.</summary>
internal sealed class Layout(IEnumerable<Field> fields)
{
    private Dictionary<string, Field>? _byName;

    public Field[] Fields { get; } = [.. fields];

    public Field? Find(string name) =>
        LazyInitializer.EnsureInitialized(ref _byName, () => Fields.ToDictionary(each => each.Name)).GetValueOrDefault(name);

    public bool IsSameAs(Layout other) => this == other || Fields.SequenceEqual(other.Fields);
}
