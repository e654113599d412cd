using System.Globalization;

namespace FpspMm;

/// <summary>Declares the variables of a problem that mixes kinds. Pass it to <c>Problem.Mixed</c>.</summary>
/// <remarks>Not thread-safe. Each method throws <see cref="ArgumentException"/> for a repeated name or an empty range.</remarks>
public sealed class Variables
{
    private readonly List<Field> _fields = [];

    internal IReadOnlyList<Field> Fields => _fields;

    private int Width => _fields is [.., var last] ? last.Offset + last.Width : 0;

    /// <summary>A real number between two finite bounds, both inclusive.</summary>
    public Variable<double> Real(string name, double lower, double upper)
    {
        Require(name, lower <= upper && double.IsFinite(upper - lower), $"has the bounds {UserText.Numbers([lower, upper])}. Give finite bounds, the lower one first.");
        var at = Width;
        return Add(new RealField(name, at, lower, upper), values => values[at], value => value >= lower && value <= upper ? [value] : null);
    }

    /// <summary>A whole number between two bounds, both inclusive. Near numbers are taken to behave alike.</summary>
    public Variable<int> Integer(string name, int lower, int upper)
    {
        Require(name, lower <= upper, $"has the bounds {UserText.Numbers([lower, upper])}. Give the lower one first.");
        var at = Width;
        return Add(new WholeField(name, at, lower, upper, isOrdered: true), values => (int)values[at], value => value >= lower && value <= upper ? [value] : null);
    }

    /// <summary>A yes or no.</summary>
    public Variable<bool> Binary(string name) => Choice(name, false, true);

    /// <summary>One of some options, whose order means nothing.</summary>
    public Variable<T> Choice<T>(string name, params IReadOnlyList<T> options)
    {
        T[] all = [.. options];
        Require(name, all.Length > 0, "has no options. Give at least one.");
        var at = Width;
        return Add(new WholeField(name, at, 0, all.Length - 1, isOrdered: false), values => all[(int)values[at]], value => Array.IndexOf(all, value) is var index and >= 0 ? [index] : null);
    }

    /// <summary>An order of distinct items. For the numbers 0 to n − 1, pass <c>Enumerable.Range(0, n)</c>.</summary>
    public Variable<T[]> Permutation<T>(string name, IEnumerable<T> items)
    {
        T[] all = [.. items];
        Require(name, all.Length > 0 && all.Distinct().Count() == all.Length, "has no items, or repeats one. Give at least one, and each once.");
        var at = Width;
        return Add<T[]>(
            new OrderField(name, at, all.Length),
            values => Array.ConvertAll(values[at..(at + all.Length)], index => all[(int)index]),
            order => order.Length == all.Length && !all.Except(order).Any() ? Array.ConvertAll(order, item => (double)Array.IndexOf(all, item)) : null);
    }

    private static string Text(object? value) => value is Array items
        ? $"[{string.Join(", ", items.Cast<object>().Select(Text))}]"
        : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    private void Require(string name, bool isValid, string otherwise)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        if (_fields.Exists(field => field.Name == name))
            throw new ArgumentException($"Two variables are named {UserText.Quote(name)}. Rename one.", nameof(name));
        if (!isValid)
            throw new ArgumentException($"The variable {UserText.Quote(name)} {otherwise}");
    }

    private Variable<T> Add<T>(Field field, Func<double[], T> read, Func<T, double[]?> write)
    {
        (field.Index, field.Describe) = (_fields.Count, values => Text(read(values)));
        _fields.Add(field);
        return new Variable<T>(field, read, write);
    }
}
