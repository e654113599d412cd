using System.Diagnostics;

namespace FpspMm.Testing;

internal sealed record Outcome(int Status, string Output, string Error);

internal static class Command
{
    public static Process Start(string program, params string[] arguments) =>
        Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });

    public static Outcome Run(string program, params string[] arguments) => Finish(Start(program, arguments));

    public static Outcome Finish(Process process)
    {
        using (process)
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            if (!process.WaitForExit(TimeSpan.FromMinutes(4)))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail($"{process.StartInfo.FileName} did not end.");
            }
            return new Outcome(process.ExitCode, output.Result, error.Result);
        }
    }
}
