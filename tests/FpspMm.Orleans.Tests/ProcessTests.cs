using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using static FpspMm.Orleans.Tests.TestCluster;

namespace FpspMm.Orleans.Tests;

[Parallelizable(ParallelScope.All)]
public class ProcessTests
{
    private static readonly string s_sample = Path.Combine(AppContext.BaseDirectory, "Cluster.dll");

    [Test]
    public void The_sample_runs_a_local_cluster_with_one_command() =>
        Assert.That(Command.Run("dotnet", s_sample), Has.Property("Status").Zero.And.Property("Output").Contains("after 640 evaluations").And.Property("Output").Contains("mean rank"));

    [Test]
    [Platform("Linux")]
    public async Task Killing_a_silo_on_Redis_changes_no_result_and_all_traffic_stays_on_loopback()
    {
        var (server, port) = (Places.Program("redis-server"), Hosts.FreePorts().Silo);
        List<Process> processes = [Command.Start(server, "--bind", "127.0.0.1", "--port", $"{port}", "--save", "", "--appendonly", "no")];
        try
        {
            await Said(processes[0], "Ready to accept");
            for (var i = 0; i < 3; i++)
            {
                var ports = Hosts.FreePorts();
                processes.Add(Command.Start("dotnet", s_sample, "silo", "--redis", $"127.0.0.1:{port}", "--port", $"{ports.Silo}", "--gateway", $"{ports.Gateway}"));
                await Said(processes[^1], "ready");
            }
            using var caller = await new Hosts { Redis = $"127.0.0.1:{port}" }.StartCaller();
            var (cluster, slow, quick, budget) = (caller.Services.GetRequiredService<Cluster>(), new SlowBeam(20), new SlowBeam(0), Budget.Evaluations(1600));
            var study = new Study { Problems = [StudyProblem.Of(quick)], Optimizers = SlowBeam.Optimizers, Budget = Budget.Evaluations(100), SeedCount = 12 };

            var underWay = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            var progress = new Listener<RunProgress>(now => _ = now.FractionSpent > 0.25 && underWay.TrySetResult());
            var running = SlowBeam.Optimizers[0].MinimizeAsync(quick, budget, cluster.Evaluator(quick, slow.Source), new() { Progress = progress });
            await underWay.Task.WaitAsync(TimeSpan.FromMinutes(2));
            // Its 24 runs take two seconds each, so the victim is in the middle of some.
            var studying = study.RunAsync(cluster.Runner(_ => slow.Source));
            await Task.Delay(500);
            IPAddress[] addresses = [.. processes.Append(Process.GetCurrentProcess()).SelectMany(AddressesOf)];
            Assert.That((running.IsCompleted, studying.IsCompleted), Is.EqualTo((false, false)));
            processes[2].Kill();

            AssertSame(await running.WaitAsync(TimeSpan.FromMinutes(3)), SlowBeam.Optimizers[0].Minimize(quick, budget));
            AssertSame(await studying.WaitAsync(TimeSpan.FromMinutes(3)), study.Run());
            Assert.That(addresses, Has.Length.GreaterThan(20).And.All.Matches<IPAddress>(IPAddress.IsLoopback));
        }
        finally
        {
            foreach (var process in processes)
            {
                process.Kill();
                process.Dispose();
            }
        }
    }

    private static async Task Said(Process process, string words)
    {
        var errors = process.StandardError.ReadToEndAsync();
        while (await process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2)) is { } line)
        {
            if (line.Contains(words))
                return;
        }
        Assert.Fail($"{process.StartInfo.FileName} ended: {await errors}");
    }

    /// <summary>The own address of each socket that a process has, and the other end's if there is one, from the kernel's tables.</summary>
    private static IEnumerable<IPAddress> AddressesOf(Process process)
    {
        var own = Directory.GetFileSystemEntries($"/proc/{process.Id}/fd").Select(path => new FileInfo(path).LinkTarget).ToHashSet();
        return from table in new[] { "tcp", "tcp6", "udp", "udp6" }.Select(name => $"/proc/{process.Id}/net/{name}").Where(File.Exists)
               from row in File.ReadAllLines(table).Skip(1).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
               where own.Contains($"socket:[{row[9]}]")
               from end in row[1..3].Where(end => !end.EndsWith(":0000", StringComparison.Ordinal))
               let address = new IPAddress([.. Convert.FromHexString(end.Split(':')[0]).Chunk(4).SelectMany(word => Enumerable.Reverse(word))])
               select address is { AddressFamily: AddressFamily.InterNetworkV6, IsIPv4MappedToIPv6: true } ? address.MapToIPv4() : address;
    }
}
