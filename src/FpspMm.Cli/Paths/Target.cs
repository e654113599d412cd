namespace FpspMm.Cli;

/// <summary>A file that a call will write.</summary>
/// <param name="Option">The option that asks for it.</param>
/// <param name="Value">What was given for that option.</param>
internal sealed record Target(string Option, string Value)
{
    /// <summary>The file, which is the option's value unless it goes beside or into that.</summary>
    public string File { get; init; } = Value;

    /// <summary>What the file will hold, by default its format. Two targets that hold the same may be one file.</summary>
    public string Content { get; init; } = Path.GetExtension(Value).ToLowerInvariant();

    /// <summary>A file that is written along with an output, under its name with another ending.</summary>
    public static Target Beside(string output, string ending) => new("--output", output)
    {
        File = Path.ChangeExtension(output, ending),
        Content = ending,
    };

    /// <summary>The start of a message about it, to be followed by "which is".</summary>
    public override string ToString()
    {
        var given = $"{Option} is {UserText.Quote(Value)}";
        return File == Value ? given : $"{given} and so writes {UserText.Quote(File)}";
    }
}
