using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace FpspMm;

/// <summary>Tells what the user's code threw from what a checkpoint's content caused, so that nobody is told to delete a sound file.</summary>
internal static class ErrorOrigin
{
    private const string TrimmingIsSafe = "Where a method is unknown, nothing is blamed and the exception comes out as it is.";

    /// <summary>
    /// Whether only the run loop, the library's optimizers and .NET were at work. The stack is the one witness to that, as a
    /// user's optimizer looks like any other to the loop, and may wrap one of the library's.
    /// </summary>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = TrimmingIsSafe)]
    public static bool IsLibrarySearch(Exception error)
    {
        var types = new StackTrace(error).GetFrames().Select(frame => frame.GetMethod()?.DeclaringType);
        return types.All(type => type is not null && IsOursOrDotNet(type) && !SpeaksForProblem(type));
    }

    /// <summary>Whether bytes could not be read as what was asked for, as opposed to a failure of whoever asked.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = TrimmingIsSafe)]
    public static bool IsMisreading(Exception error)
    {
        var thrower = error.TargetSite?.DeclaringType;
        var isOfReader = thrower == typeof(BinaryReader) || thrower?.Assembly == typeof(CheckpointReader).Assembly;
        return error is EndOfStreamException || (isOfReader && error is (IOException or FormatException));
    }

    private static bool IsOursOrDotNet(Type type)
    {
        var assembly = type.Assembly.GetName().Name ?? "";
        return assembly is "FpspMm.Core" or "FpspMm.Optimizers" || assembly.StartsWith("System.", StringComparison.Ordinal);
    }

    // These refuse what a problem returns, and the problem's own frame may have been inlined into theirs.
    private static bool SpeaksForProblem(Type type) => type == typeof(TypedProblem<>) || type == typeof(ProblemOperators<>);
}
