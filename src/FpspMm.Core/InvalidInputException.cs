namespace FpspMm;

/// <summary>Data from a user, in a file or built in code, has faults. Holds all that were found, not only the first.</summary>
public sealed class InvalidInputException : Exception
{
    private const int MostFaultsInMessage = 50;

    /// <summary>Creates the exception.</summary>
    /// <param name="subject">What was read, such as a file's path.</param>
    /// <param name="faults">One or more faults, each naming its place, the value and the mend.</param>
    public InvalidInputException(string subject, params IReadOnlyList<string> faults)
        : base(Describe(subject, faults)) => Faults = [.. faults];

    internal InvalidInputException(string subject, string fault, Exception cause)
        : base(Describe(subject, [fault]), cause) => Faults = [fault];

    /// <summary>Every fault, each naming its place, the value and the mend. The message lists the first 50.</summary>
    public IReadOnlyList<string> Faults { get; }

    private static string Describe(string subject, IReadOnlyList<string> faults)
    {
        subject = UserText.Printable(subject);
        if (faults.Count == 1)
            return $"{subject}: {faults[0]}";
        var lines = faults.Take(MostFaultsInMessage).Select(fault => $"  - {fault}").Prepend($"{subject} has {faults.Count} faults:");
        if (faults.Count > MostFaultsInMessage)
            lines = lines.Append($"  ... and {faults.Count - MostFaultsInMessage} more.");
        return string.Join(Environment.NewLine, lines);
    }
}
