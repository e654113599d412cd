using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace FpspMm;

/// <summary>What must be the same for a run to resume, as named texts. Only the stored names are compared, so later releases may add more.</summary>
internal static class RunIdentity
{
    public static Dictionary<string, string> Of(UntypedProblem problem, IOptimizer optimizer, long seed)
    {
        var identity = new Dictionary<string, string>
        {
            ["problem"] = problem.Name,
            ["objectives"] = string.Join(", ", problem.Objectives.Select(objective => (objective.IsMaximized ? "maximum " : "") + objective.Name)),
            ["bounds"] = problem.RealSpace is { } space ? $"{space.Dimension} variables, digest {Digest([.. space.Lower, .. space.Upper])}" : "none",
            ["optimizer"] = optimizer.Name,
            ["seed"] = seed.ToString(CultureInfo.InvariantCulture),
        };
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

    private static string Digest(double[] numbers) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(UserText.Numbers(numbers))), 0, 6);
}
