using System.Diagnostics;

namespace FpspMm.Cli.Tests;

internal static class Tool
{
    public static Process Start(params string[] arguments) => Command.Start("dotnet", [Path.Combine(AppContext.BaseDirectory, "FpspMm.Cli.dll"), .. arguments]);

    public static Outcome Run(params string[] arguments) => Command.Finish(Start(arguments));

    /// <summary>What a call that must succeed prints.</summary>
    public static string Output(params string[] arguments)
    {
        var outcome = Run(arguments);
        Assert.That((outcome.Status, outcome.Error), Is.EqualTo((0, "")));
        return outcome.Output;
    }
}
