using System.Net;
using ClusterSample;
using FpspMm;
using FpspMm.Orleans;
using FpspMm.Studies;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

var settings = new ConfigurationBuilder().AddCommandLine(args).Build();
var hosts = new Hosts
{
    Redis = settings["redis"],
    Address = IPAddress.Parse(settings["address"] ?? "127.0.0.1"),
    Slots = settings.GetValue("slots", 4),
    Tls = settings["certificate"] is { } pem ? MutualTls.Load(pem, settings["authority"] ?? "authority.pem") : null,
};

switch (args.FirstOrDefault(), hosts.Redis)
{
    case ("silo", not null):
        using (var silo = await hosts.StartSilo((settings.GetValue("port", 11111), settings.GetValue("gateway", 30000))))
        {
            Console.WriteLine("The silo is ready. Ctrl+C stops it.");
            await silo.WaitForShutdownAsync();
        }
        return 0;
    case ("call", not null):
        await Call();
        return 0;
    case (null or ['-', ..], null):
        using (await hosts.StartSilo(hosts.FirstPorts))
        using (await hosts.StartSilo(Hosts.FreePorts()))
            await Call();
        return 0;
    default:
        Console.Error.WriteLine("Give no arguments for a cluster in this process, or: (silo | call) --redis HOST:PORT. docs/cluster.md has the other options.");
        return 2;
}

async Task Call()
{
    using var caller = await hosts.StartCaller();
    var cluster = caller.Services.GetRequiredService<Cluster>();

    var beam = new SlowBeam(milliseconds: 20);
    var result = await SlowBeam.Optimizers[0].MinimizeAsync(beam, Budget.Evaluations(640), cluster.Evaluator(beam, beam.Source));
    Console.WriteLine($"{result}, in {result.Elapsed.TotalSeconds:0.0} s\n");

    var quick = new SlowBeam(milliseconds: 0);
    var study = new Study { Problems = [StudyProblem.Of(quick)], Optimizers = SlowBeam.Optimizers, Budget = Budget.Evaluations(3_000) };
    Console.WriteLine(await study.RunAsync(cluster.Runner(_ => quick.Source)));
    await caller.StopAsync();
}
