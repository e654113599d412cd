using System.Diagnostics;
using System.Text.Json.Nodes;

namespace FpspMm.Packages.Tests;

public class NotebookTests
{
    [TestCase("first-schedule", "<table>", "<iframe", "<iframe", "<iframe")]
    [TestCase("own-problem", "<table>", "<iframe", "<iframe", "")]
    [TestCase("paper-comparison", "<table>", "<iframe", "<iframe")]
    public async Task Every_cell_runs_and_results_and_charts_display_themselves(string name, params string[] displayed)
    {
        using var user = new NewUser();
        var call = user.Call(Places.Program("dotnet-interactive"), "stdio", "--working-dir", Places.InRepository("samples/notebooks"));
        (call.RedirectStandardInput, call.RedirectStandardError, call.Environment["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"]) = (true, false, "1");
        var cells = JsonNode.Parse(await File.ReadAllTextAsync(Places.InRepository($"samples/notebooks/{name}.ipynb")))["cells"].AsArray()
            .Where(cell => (string)cell["cell_type"] == "code").Select(cell => string.Concat(cell["source"].AsArray().Select(line => (string)line)));
        using var kernel = Process.Start(call);
        try
        {
            var shown = new List<string>();
            foreach (var (i, code) in cells.Index())
                shown.AddRange(await Submit(kernel, $"cell{i}", i == 0 ? $"#i \"nuget:{NewUser.Feed}\"\n{code}" : code).WaitAsync(TimeSpan.FromMinutes(4)));
            Assert.That(shown, Is.EqualTo(displayed).Using<string, string>((html, start) => html.StartsWith(start, StringComparison.Ordinal)));
        }
        finally
        {
            kernel.Kill(entireProcessTree: true);
        }
    }

    /// <summary>The start of the HTML of each value that the cell gives.</summary>
    private static async Task<List<string>> Submit(Process kernel, string token, string code)
    {
        var command = new JsonObject { ["token"] = token, ["commandType"] = "SubmitCode", ["command"] = new JsonObject { ["code"] = code, ["targetKernelName"] = "csharp" } };
        await kernel.StandardInput.WriteLineAsync(command.ToJsonString());
        var shown = new List<string>();
        while (await kernel.StandardOutput.ReadLineAsync() is { } line)
        {
            var message = line.StartsWith('{') ? JsonNode.Parse(line) : new JsonObject();
            switch ((string)message["eventType"])
            {
                case "CommandFailed":
                    throw new AssertionException($"{code}\n{message["event"]["message"]}");
                case "ReturnValueProduced":
                    shown.AddRange(message["event"]["formattedValues"].AsArray().Where(value => (string)value["mimeType"] == "text/html").Select(value => string.Concat(((string)value["value"]).Take(100))));
                    break;
                case "CommandSucceeded" when (string)message["command"]["token"] == token:
                    return shown;
            }
        }
        throw new AssertionException("The kernel ended.");
    }
}
