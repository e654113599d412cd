namespace FpspMm;

/// <summary>Collects what is wrong with one piece of input, so that it can all be reported at once.</summary>
internal sealed class Faults(string subject)
{
    private const int Most = 1000;

    private readonly List<string> _all = [];

    public IReadOnlyList<string> All => _all;

    /// <summary>Put before every place, such as the solution of a result that is being read.</summary>
    public string Scope { get; set; } = "";

    /// <summary>Whether further faults go unreported, so that looking for them is wasted.</summary>
    public bool IsFull => _all.Count > Most;

    /// <summary>How many have been added, reported or not.</summary>
    public int Count { get; private set; }

    public void Add(string place, string problem)
    {
        Count++;
        if (!IsFull)
            _all.Add(_all.Count < Most ? $"{Scope}{place}{(place.Length > 0 ? ": " : "")}{problem}" : $"There are more than {Most} faults; the rest are not listed.");
    }

    /// <summary>Adds a fault about a name, with advice on what may have been meant.</summary>
    public void AddUnknown(string place, string problem, string name, IEnumerable<string> known) =>
        Add(place, problem + (IsFull ? "" : Spelling.Advice(name, known)));

    public InvalidInputException ToException() => new(subject, _all);

    public void ThrowIfAny()
    {
        if (_all.Count > 0)
            throw ToException();
    }
}
