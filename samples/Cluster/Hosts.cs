using System.Net;
using System.Net.Sockets;
using FpspMm.Orleans;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using StackExchange.Redis;

namespace ClusterSample;

/// <summary>Builds the silos and the caller of one cluster.</summary>
public sealed record Hosts
{
    /// <summary>A Redis connection string, through which silos find each other. Without one they gather round the first, on this machine.</summary>
    public string? Redis { get; init; }

    /// <summary>The only address that a silo listens on.</summary>
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    public int Slots { get; init; } = Environment.ProcessorCount;

    public MutualTls? Tls { get; init; }

    /// <summary>If given, a caller makes one attempt to connect, of at most this long. Otherwise it tries again as Orleans does.</summary>
    public TimeSpan? OneAttempt { get; init; }

    /// <summary>The first silo's ports: for other silos, and for callers.</summary>
    public (int Silo, int Gateway) FirstPorts { get; init; } = FreePorts();

    public static (int Silo, int Gateway) FreePorts()
    {
        using TcpListener first = new(IPAddress.Loopback, 0), second = new(IPAddress.Loopback, 0);
        first.Start();
        second.Start();
        return (((IPEndPoint)first.LocalEndpoint).Port, ((IPEndPoint)second.LocalEndpoint).Port);
    }

    public Task<IHost> StartSilo((int Silo, int Gateway) ports) => NewHost().UseOrleans(silo =>
    {
        if (Redis is null)
            silo.UseDevelopmentClustering(new IPEndPoint(Address, FirstPorts.Silo));
        else
            silo.UseRedisClustering(redis => redis.ConfigurationOptions = ConfigurationOptions.Parse(Redis));
        silo.Configure<ClusterOptions>(Name).ConfigureEndpoints(Address, ports.Silo, ports.Gateway, listenOnAnyHostAddress: false);
        if (Tls is not null)
            silo.UseTls(Tls.Certificate, Tls.Configure);
        silo.AddFpspMmWorker(worker =>
        {
            worker.Slots = Slots;
            SlowBeam.Register(worker);
        });
    }).StartAsync();

    public Task<IHost> StartCaller(CancellationToken cancellationToken = default) => NewHost().UseOrleansClient(client =>
    {
        if (Redis is null)
            client.UseStaticClustering(new IPEndPoint(Address, FirstPorts.Gateway));
        else
            client.UseRedisClustering(redis => redis.ConfigurationOptions = ConfigurationOptions.Parse(Redis));
        if (Tls is not null)
            client.UseTls(Tls.Certificate, Tls.Configure);
        if (OneAttempt is { } limit)
        {
            client.Configure<ConnectionOptions>(connection => connection.OpenConnectionTimeout = limit);
            client.UseConnectionRetryFilter((_, _) => Task.FromResult(false));
        }
        client.Configure<ClusterOptions>(Name).AddFpspMmCaller();
    }).StartAsync(cancellationToken);

    private static void Name(ClusterOptions cluster) => cluster.ClusterId = cluster.ServiceId = "fpspmm-sample";

    private static IHostBuilder NewHost() => new HostBuilder().ConfigureLogging(logging =>
        logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace).SetMinimumLevel(LogLevel.Critical).AddFilter("FpspMm", LogLevel.Warning));
}
