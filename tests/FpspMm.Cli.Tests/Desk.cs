using FpspMm.Problems.Moulding;

namespace FpspMm.Cli.Tests;

/// <summary>A folder in which the tool is called, with an instance (plant.json), its result (plan.json) and news (news.json).</summary>
internal sealed class Desk : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public Desk()
    {
        File.Copy(Places.SampleInstance("7x2x3"), this["plant.json"]);
        MouldingInstance.Load(this["plant.json"]).Solve(Budget.Evaluations(50)).Save(this["plan.json"]);
        _folder.Write("news.json", """{"format": "fpspmm-news", "version": 1, "now": 0, "cancelled": ["J1"]}""");
    }

    public string this[string name] => _folder[name];

    /// <summary>Makes what each part says: <c>folder/</c>, <c>link -> target</c>, <c>copy = original</c>, or a table of orders.</summary>
    public Desk With(string layout)
    {
        foreach (var part in layout.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            switch (part.Split(' '))
            {
                case [var link, "->", var target]:
                    File.CreateSymbolicLink(this[link], target.Replace("$", _folder.Root));
                    break;
                case [var copy, "=", var original]:
                    File.Copy(this[original], this[copy]);
                    break;
                case [[.., '/'] folder]:
                    Directory.CreateDirectory(this[folder]);
                    break;
                default:
                    File.Copy(Places.InRepository("samples/instances/20x2x4.csv"), this[part]);
                    break;
            }
        }
        return this;
    }

    public Outcome Run(string call) => Command.Finish(Start(call));

    /// <summary>Holds the call where it opens a file, which is after its targets are checked, and does something meanwhile.</summary>
    public Outcome Run(string call, string heldAt, Action meanwhile)
    {
        var content = File.ReadAllBytes(this[heldAt]);
        File.Delete(this[heldAt]);
        Assert.That(Command.Run("mkfifo", this[heldAt]).Status, Is.Zero);
        var process = Start(call);
        var opening = Task.Factory.StartNew(
            () => File.Open(this[heldAt], FileMode.Open, FileAccess.Write, FileShare.ReadWrite), TaskCreationOptions.LongRunning);
        Tool.WaitFor(process, () => opening.IsCompleted);
        using (var pipe = opening.Result)
        {
            File.Delete(this[heldAt]);
            File.WriteAllBytes(this[heldAt], content);
            meanwhile();
            pipe.Write(content);
        }
        return Command.Finish(process);
    }

    /// <summary>Every file's name and content, and every link's target.</summary>
    public string[] Contents() => [.. ContentsOf(new DirectoryInfo(_folder.Root)).Order(StringComparer.Ordinal)];

    public string[] Rescued(string folder = "") => [.. Directory.GetFiles(this[folder], "fpspmm-rescued-*").Order(StringComparer.Ordinal)];

    public void Dispose() => _folder.Dispose();

    private static IEnumerable<string> ContentsOf(FileSystemInfo entry) => entry switch
    {
        { LinkTarget: { } target } => [$"{entry.FullName} -> {target}"],
        DirectoryInfo folder => folder.EnumerateFileSystemInfos().SelectMany(ContentsOf),
        _ => [$"{entry.FullName}: {File.ReadAllText(entry.FullName)}"],
    };

    private System.Diagnostics.Process Start(string call) => Tool.StartIn(_folder.Root, call.Split(' '));
}
