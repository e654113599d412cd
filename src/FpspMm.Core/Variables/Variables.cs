using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>Declares the variables of a problem that mixes kinds. Pass it to <c>Problem.Mixed</c>.</summary>
/// <remarks>Not thread-safe. Each method throws <see cref="ArgumentException"/> for a repeated name or an empty range.</remarks>
[JsonConverter(typeof(ValueJsonConverter<Variables>))]
[JsonRefusal("Declare the variables in code, and store the values of an Assignment.", RefusesWriting = true)]
public sealed class Variables
{
    private readonly List<Field> _fields = [];
    private readonly HashSet<string> _names = [];

    internal IReadOnlyList<Field> Fields => _fields;

    private int Width => _fields is [.., var last] ? last.Offset + last.Width : 0;

    /// <summary>A real number between two finite bounds, both inclusive.</summary>
    public Variable<double> Real(string name, double lower, double upper) => AddOne(NewReal(name, lower, upper), lower, upper);

    /// <summary>A real number between two positive bounds, both inclusive, that is searched on a log scale: each decade gets an equal share.</summary>
    public Variable<double> LogReal(string name, double lower, double upper) => AddOne(NewLogReal(name, lower, upper), lower, upper);

    /// <summary>A whole number between two bounds, both inclusive. Near numbers are taken to behave alike.</summary>
    public Variable<int> Integer(string name, int lower, int upper) => AddOne(NewInteger(name, lower, upper), lower, upper);

    /// <summary>An array of one or more numbers, each as <see cref="Real"/> declares it. Every reading gives a new array.</summary>
    public Variable<double[]> Reals(string name, int count, double lower, double upper) =>
        AddArray(NewReal(name, lower, upper), count, lower, upper);

    /// <summary>An array of one or more numbers, each as <see cref="LogReal"/> declares it. Every reading gives a new array.</summary>
    public Variable<double[]> LogReals(string name, int count, double lower, double upper) =>
        AddArray(NewLogReal(name, lower, upper), count, lower, upper);

    /// <summary>An array of one or more numbers, each as <see cref="Integer"/> declares it. Every reading gives a new array.</summary>
    public Variable<int[]> Integers(string name, int count, int lower, int upper) =>
        AddArray(NewInteger(name, lower, upper), count, lower, upper);

    /// <summary>A yes or no.</summary>
    public Variable<bool> Binary(string name) => Choice(name, false, true);

    /// <summary>One of some options, whose order means nothing.</summary>
    public Variable<T> Choice<T>(string name, params IReadOnlyList<T> options) => AddChoice(name, options);

    /// <summary>One of the items of a set, a query or any other sequence, which is read once.</summary>
    [OverloadResolutionPriority(1)] // Else a set would fit the params best, as their only option.
    public Variable<T> Choice<T>(string name, IEnumerable<T> options) => AddChoice(name, options);

    /// <summary>One of some strings. A single one is not taken for a sequence of characters.</summary>
    /// <param name="name">The variable's name.</param>
    /// <param name="options">The first option.</param>
    /// <param name="further">The others. A lone null is an option too.</param>
    /// <typeparam name="T"><see cref="string"/>. As a type parameter, it leaves alone the types that only convert to a string.</typeparam>
    [OverloadResolutionPriority(2)]
    public Variable<T> Choice<T>(string name, T options, params T[]? further)
        where T : IEnumerable<char>?, IComparable<string>? => AddChoice<T>(name, [options, .. further ?? [default!]]);

    /// <summary>An order of distinct items. For the numbers 0 to n − 1, pass <c>Enumerable.Range(0, n)</c>.</summary>
    public Variable<T[]> Permutation<T>(string name, IEnumerable<T> items)
    {
        T[] all = [.. items];
        Require(name, all.Length > 0 && all.Distinct().Count() == all.Length, "has no items, or repeats one. Give at least one, and each once.");
        // A tuple lets null be a key.
        var indices = Enumerable.Range(0, all.Length).ToDictionary(index => ValueTuple.Create(all[index]));
        var at = Width;
        return Add<T[]>(
            new OrderField(name, at, all.Length) { Items = all },
            numbers => Array.ConvertAll(numbers[at..(at + all.Length)], index => all[(int)index]),
            order => IsOrderOf(all, order) ? Array.ConvertAll(order, item => (double)indices[ValueTuple.Create(item)]) : null);
    }

    private static bool IsOrderOf<T>(T[] items, T[]? order) => order?.Length == items.Length && !items.Except(order).Any();

    private static string HasBounds(double lower, double upper) => $"has the bounds {UserText.Numbers([lower, upper])}.";

    private RealField NewReal(string name, double lower, double upper)
    {
        Require(name, lower <= upper && double.IsFinite(upper - lower), $"{HasBounds(lower, upper)} Give finite bounds, the lower one first.");
        return new RealField(name, Width, lower, upper);
    }

    private LogField NewLogReal(string name, double lower, double upper)
    {
        var isValid = lower > 0 && lower <= upper && double.IsFinite(upper);
        Require(name, isValid, $"{HasBounds(lower, upper)} On a log scale, give finite bounds above 0, the lower one first.");
        return new LogField(name, Width, lower, upper);
    }

    private WholeField NewInteger(string name, int lower, int upper)
    {
        Require(name, lower <= upper, $"{HasBounds(lower, upper)} Give the lower one first.");
        return new WholeField(name, Width, lower, upper, isOrdered: true);
    }

    private Variable<T> AddOne<T>(Field field, T lower, T upper)
        where T : INumber<T> => Add<T>(
            field,
            numbers => T.CreateTruncating(numbers[field.Offset]),
            value => value >= lower && value <= upper ? [double.CreateTruncating(value)] : null);

    private Variable<T[]> AddArray<T>(Field element, int count, T lower, T upper)
        where T : INumber<T>
    {
        Require(element.Name, count > 0, FormattableString.Invariant($"has a count of {count}. Give at least 1."));
        var at = element.Offset;
        return Add<T[]>(
            new ArrayField(element, count),
            numbers => Array.ConvertAll(numbers[at..(at + count)], T.CreateTruncating),
            values => Fits(values) ? Array.ConvertAll(values, double.CreateTruncating) : null);

        bool Fits(T[]? values) => values?.Length == count && values.All(value => value >= lower && value <= upper);
    }

    private Variable<T> AddChoice<T>(string name, IEnumerable<T> options)
    {
        ArgumentNullException.ThrowIfNull(options);
        T[] all = [.. options];
        Require(name, all.Length > 0, "has no options. Give at least one.");
        var at = Width;
        return Add(
            new WholeField(name, at, 0, all.Length - 1, isOrdered: false) { Items = all },
            numbers => all[(int)numbers[at]],
            value => Array.IndexOf(all, value) is var index and >= 0 ? [index] : null);
    }

    private void Require(string name, bool isValid, string otherwise)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        if (_names.Contains(name))
            throw new ArgumentException($"Two variables are named {UserText.Quote(name)}. Rename one.", nameof(name));
        if (!isValid)
            throw new ArgumentException($"The variable {UserText.Quote(name)} {otherwise}");
    }

    private Variable<T> Add<T>(Field field, Func<double[], T> read, Func<T, double[]?> write)
    {
        field.Index = _fields.Count;
        field.ValueIn = numbers => read(numbers);
        _fields.Add(field);
        _names.Add(field.Name);
        return new Variable<T>(field, read, write);
    }
}
