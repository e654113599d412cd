using System.Diagnostics;

namespace FpspMm.Cli.Tests;

internal static class Tool
{
    public static Process Start(params string[] arguments) => StartIn("", arguments);

    public static Process StartIn(string folder, string[] arguments) =>
        Process.Start(new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "FpspMm.Cli.dll"), .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // These calls are too short to gain from optimized code, which would double their time.
            Environment = { ["DOTNET_TieredCompilation"] = "1" },
        });

    public static Outcome Run(params string[] arguments) => Command.Finish(Start(arguments));

    /// <summary>What a call that must succeed prints.</summary>
    public static string Output(params string[] arguments)
    {
        var outcome = Run(arguments);
        Assert.That((outcome.Status, outcome.Error), Is.EqualTo((0, "")));
        return outcome.Output;
    }

    /// <summary>Waits until a running call has got somewhere, and fails if it never does.</summary>
    public static void WaitFor(Process process, Func<bool> isThere)
    {
        var hasArrived = false;
        SpinWait.SpinUntil(() =>
        {
            var hasExited = process.HasExited;
            hasArrived = isThere();
            return hasArrived || hasExited;
        }, TimeSpan.FromMinutes(2));
        if (hasArrived)
            return;
        process.Kill();
        Assert.Fail($"The call never got there: {Command.Finish(process)}");
    }

    /// <summary>Test runners ignore SIGINT for their children, so SIGTERM stands in.</summary>
    public static Outcome Interrupt(Process process)
    {
        if (!process.HasExited)
            Command.Run("sh", "-c", $"kill -TERM {process.Id}");
        return Command.Finish(process);
    }
}
