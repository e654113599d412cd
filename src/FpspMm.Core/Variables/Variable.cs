namespace FpspMm;

/// <summary>A named, typed variable of a mixed problem. Declare it with <see cref="Variables"/>, and read it with <see cref="Assignment.Get"/>.</summary>
/// <typeparam name="T">The type of its value.</typeparam>
public sealed class Variable<T>
{
    internal Variable(Field field, Func<double[], T> read, Func<T, double[]?> write) => (Field, Read, Write) = (field, read, write);

    /// <summary>The name.</summary>
    public string Name => Field.Name;

    internal Field Field { get; }

    internal Func<double[], T> Read { get; }

    /// <summary>A value's numbers, or null if the variable cannot take it.</summary>
    internal Func<T, double[]?> Write { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
