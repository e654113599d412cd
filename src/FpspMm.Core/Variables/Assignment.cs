namespace FpspMm;

/// <summary>A value for each variable: the solution of a mixed problem. Immutable.</summary>
public sealed class Assignment
{
    /// <summary>Each variable at its lower bound, first option or given order. Change it with <see cref="With"/> to make a warm start.</summary>
    public Assignment(Variables variables)
    {
        ArgumentNullException.ThrowIfNull(variables);
        Fields = [.. variables.Fields];
        Values = [.. Fields.SelectMany(field => field.First)];
    }

    internal Assignment(Field[] fields, double[] values) => (Fields, Values) = (fields, values);

    internal Field[] Fields { get; }

    internal double[] Values { get; }

    /// <summary>A variable's value.</summary>
    /// <exception cref="ArgumentException">The variable belongs to another problem.</exception>
    public T Get<T>(Variable<T> variable) => Own(variable).Read(Values);

    /// <summary>A copy with one variable changed.</summary>
    /// <exception cref="ArgumentException">The variable belongs to another problem, or cannot take the value.</exception>
    public Assignment With<T>(Variable<T> variable, T value)
    {
        double[] values = [.. Values];
        var numbers = Own(variable).Write(value) ?? throw new ArgumentException(
            FormattableString.Invariant($"The variable {UserText.Quote(variable.Name)} cannot be {value}. Give a value that it was declared with."), nameof(value));
        numbers.CopyTo(values, variable.Field.Offset);
        return new Assignment(Fields, values);
    }

    /// <summary>Each variable as <c>name = value</c>.</summary>
    public override string ToString() => string.Join(", ", Fields.Select(field => $"{field.Name} = {field.Describe(Values)}"));

    private Variable<T> Own<T>(Variable<T> variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        return variable.Field.Index < Fields.Length && Fields[variable.Field.Index] == variable.Field ? variable : throw new ArgumentException(
            $"The variable {UserText.Quote(variable.Name)} is not of this problem. Declare every variable on one Variables, before making the problem.", nameof(variable));
    }
}
