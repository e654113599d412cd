using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace FpspMm;

/// <summary>What must be the same for a run to resume, as named texts. Only the stored names are compared, so later releases may add more.</summary>
internal static class RunIdentity
{
    // With a digest after it, this much still fits a message's quote.
    private const int LongestText = 56;

    public static Dictionary<string, string> Of(UntypedProblem problem, IOptimizer optimizer, long seed)
    {
        var identity = new Dictionary<string, string>
        {
            ["problem"] = problem.Name,
            ["objectives"] = string.Join(", ", problem.Objectives.Select(objective => (objective.IsMaximized ? "maximum " : "") + objective.Name)),
        };
        // Before the bounds, which also change with the number of options but cannot name the variable.
        foreach (var (name, text) in problem.Declarations())
            identity[name] = Brief(text);
        identity["bounds"] = problem.RealSpace is { } space
            ? $"{space.Dimension} variables, digest {Digest(UserText.Numbers([.. space.Lower, .. space.Upper]))}"
            : "none";
        identity["optimizer"] = optimizer.Name;
        identity["seed"] = seed.ToString(CultureInfo.InvariantCulture);
        foreach (var (name, value) in optimizer.Settings)
            identity[$"setting {name}"] = value;
        return identity;
    }

    public static void Compare(string path, (string Name, string Value)[] stored, Dictionary<string, string> current)
    {
        foreach (var (name, value) in stored)
        {
            if (current.GetValueOrDefault(name, "unset") is var now && now != value)
            {
                throw new InvalidInputException(path, $"the checkpoint is from another run, with {UserText.Printable(name)} {UserText.Quote(value)} " +
                    $"instead of {UserText.Quote(now)}. Resume with that, or choose another file.");
            }
        }
    }

    private static string Brief(string text)
    {
        var brief = text.Length <= LongestText ? text : $"{text[..LongestText]}... digest {Digest(text)}";
        // Half of a surrogate pair does not survive the file, so it is replaced here as it would be there.
        return Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(brief));
    }

    private static string Digest(string text) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 6);
}
