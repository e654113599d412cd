using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;

namespace FpspMm.Cli;

/// <summary>Makes the options that several commands share, each with a message of its own for a wrong value.</summary>
internal static class Syntax
{
    public static Argument<string> File(string name, string description) => new(name)
    {
        Description = description,
        CustomParser = result => TypedPath.ToRead(NotBlank(result, name)),
    };

    public static Option<string> FileOption(string name, string helpName, string description) => new(name)
    {
        Description = description,
        HelpName = helpName,
        CustomParser = result => TypedPath.ToRead(NotBlank(result, name)),
    };

    public static Argument<string> Output(string name, string description) => new(name)
    {
        Description = description,
        CustomParser = result => TypedPath.ToWrite(NotBlank(result, name)),
    };

    public static Option<string> OutputOption(string name, string helpName, string description) => new(name)
    {
        Description = description,
        HelpName = helpName,
        CustomParser = result => TypedPath.ToWrite(NotBlank(result, name)),
    };

    public static Option<string[]> ResultOutputs(string remark = "") => new("--output", "-o")
    {
        Description = $"Write the result as .json, .html, .xlsx or .csv; may be repeated. {remark}".TrimEnd(),
        HelpName = "FILE",
        CustomParser = result => [.. result.Tokens.Select(token => TypedPath.ToWrite(token.Value))],
    };

    public static Option<double?> SetupRate() =>
        Number("--setup-rate", "The hours of lateness that an hour of set-up is worth, for the recommended schedule. [default: 1]", 0, 1e9);

    public static Option<long?> Seed() => Number("--seed", "The seed of all randomness. [default: 1]", long.MinValue, long.MaxValue);

    public static Option<T?> Number<T>(string name, string description, T least, T most)
        where T : struct, INumber<T> => new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most)
                    return value;
                result.AddError($"{name} is {UserText.Quote(text)}. Give a {(typeof(T) == typeof(double) ? "" : "whole ")}number from {least} to {most}.");
                return null;
            },
        };

    /// <summary>The meaning of a word given for an option, in any letter case and with or without hyphens.</summary>
    public static T Choose<T>(string option, string word, IReadOnlyDictionary<string, T> choices)
    {
        static string Plain(string text) => text.Replace("-", "", StringComparison.Ordinal).Trim();
        foreach (var (known, meaning) in choices)
        {
            if (Plain(known).Equals(Plain(word), StringComparison.OrdinalIgnoreCase))
                return meaning;
        }
        throw new WrongCallException($"{option} has the unknown value {UserText.Quote(word)}.{Spelling.Advice(word, choices.Keys)}");
    }

    /// <summary>The words of a list such as <c>a,b</c>, each at most once.</summary>
    public static T[] ChooseAll<T>(string option, string words, IReadOnlyDictionary<string, T> choices)
    {
        T[] chosen = [.. words.Split(',').Select(word => Choose(option, word, choices))];
        return chosen.Distinct().Count() == chosen.Length ? chosen : throw new WrongCallException($"{option} repeats a name in {UserText.Quote(words)}. Give each once.");
    }

    public static void CheckExtension(string output, params string[] extensions)
    {
        if (!extensions.Contains(Path.GetExtension(output), StringComparer.OrdinalIgnoreCase))
            throw new WrongCallException($"--output is {UserText.Quote(output)}. End it in {string.Join(" or ", extensions)}, which chooses the format.");
    }

    private static string NotBlank(ArgumentResult result, string name)
    {
        if (string.IsNullOrWhiteSpace(result.Tokens[0].Value))
            result.AddError($"{name} is empty. Name a file.");
        return result.Tokens[0].Value;
    }
}
