using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>
/// A value for each variable: the solution of a mixed problem. Immutable. It lists its names and values in the order of their declaration.
/// </summary>
[JsonConverter(typeof(AssignmentJsonConverter))]
[SuppressMessage("Naming", "CA1710", Justification = "It is a solution first, and a dictionary only to be listed.")]
public sealed class Assignment : IReadOnlyDictionary<string, object?>, IEquatable<Assignment>
{
    /// <summary>Each variable at its lower bound, first option or given order. Change it with <see cref="With"/> to make a warm start.</summary>
    public Assignment(Variables variables)
    {
        ArgumentNullException.ThrowIfNull(variables);
        Layout = new Layout(variables.Fields);
        Numbers = [.. Fields.SelectMany(field => field.First)];
    }

    internal Assignment(Layout layout, double[] numbers)
    {
        Layout = layout;
        Numbers = numbers;
    }

    /// <summary>The number of variables. An array or a permutation counts as one.</summary>
    public int Count => Fields.Length;

    /// <summary>The variables' names.</summary>
    public IEnumerable<string> Keys => Fields.Select(each => each.Name);

    /// <summary>The variables' values.</summary>
    public IEnumerable<object?> Values => Fields.Select(each => each.ValueIn(Numbers));

    internal Layout Layout { get; }

    internal double[] Numbers { get; }

    private Field[] Fields => Layout.Fields;

    /// <summary>The value of the variable with this name. <see cref="Get"/> is faster, and typed.</summary>
    /// <exception cref="KeyNotFoundException">No variable has the name.</exception>
    public object? this[string key] => TryGetValue(key, out var value)
        ? value
        : throw new KeyNotFoundException($"No variable is named {UserText.Quote(key)}. The names are {UserText.Quote(string.Join(", ", Keys))}.");

    /// <summary>A variable's value.</summary>
    /// <exception cref="ArgumentException">The variable belongs to another problem.</exception>
    public T Get<T>(Variable<T> variable) => Own(variable).Read(Numbers);

    /// <summary>A copy with one variable changed.</summary>
    /// <exception cref="ArgumentException">The variable belongs to another problem, or cannot take the value.</exception>
    public Assignment With<T>(Variable<T> variable, T value)
    {
        var written = Own(variable).Write(value) ?? throw new ArgumentException(
            $"The variable {UserText.Quote(variable.Name)} cannot be {UserText.Shorten(Text(value))}. Give a value that it was declared with.", nameof(value));
        double[] numbers = [.. Numbers];
        written.CopyTo(numbers, variable.Field.Offset);
        return new Assignment(Layout, numbers);
    }

    /// <summary>Whether a variable has this name.</summary>
    public bool ContainsKey(string key) => Layout.Find(key) is not null;

    /// <summary>The value of the variable with this name, if there is one.</summary>
    public bool TryGetValue(string key, out object? value)
    {
        var field = Layout.Find(key);
        value = field?.ValueIn(Numbers);
        return field is not null;
    }

    /// <summary>Each variable's name and value.</summary>
    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() => Keys.Zip(Values, KeyValuePair.Create).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Whether the other has the same names in the same order, with equal values. Arrays are compared by their items.</summary>
    public bool Equals([NotNullWhen(true)] Assignment? other) =>
        other is not null && Keys.SequenceEqual(other.Keys) && Values.Zip(other.Values, AreEqual).All(isEqual => isEqual);

    /// <inheritdoc/>
    public override bool Equals([NotNullWhen(true)] object? obj) => Equals(obj as Assignment);

    /// <inheritdoc/>
    public override int GetHashCode() => HashOfAll(Values);

    /// <summary>Each variable as <c>name = value</c>.</summary>
    public override string ToString() => string.Join(", ", Fields.Select(field => $"{field.Name} = {Text(field.ValueIn(Numbers))}"));

    private static bool AreEqual(object? first, object? second) => first is Array these && second is Array those
        ? these.Length == those.Length && these.Cast<object>().Zip(those.Cast<object>(), AreEqual).All(isEqual => isEqual)
        : Equals(first, second);

    private static int HashOfAll(IEnumerable values)
    {
        var hash = default(HashCode);
        foreach (var value in values)
            hash.Add(value is Array items ? HashOfAll(items) : value?.GetHashCode());
        return hash.ToHashCode();
    }

    private static string Text(object? value) => value is Array items
        ? $"[{string.Join(", ", items.Cast<object>().Select(Text))}]"
        : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    private Variable<T> Own<T>(Variable<T> variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        return variable.Field.Index < Fields.Length && Fields[variable.Field.Index] == variable.Field ? variable : throw new ArgumentException(
            $"The variable {UserText.Quote(variable.Name)} is not of this problem. Declare every variable on one Variables, before making the problem.", nameof(variable));
    }
}
