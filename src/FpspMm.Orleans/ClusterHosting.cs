using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Orleans.Configuration;
using Orleans.Serialization;

namespace FpspMm.Orleans;

/// <summary>Adds FpspMm to an Orleans host. Clustering, addresses and TLS stay Orleans' own settings.</summary>
public static class ClusterHosting
{
    /// <summary>Makes the silo a worker for the problems and optimizers that are registered here. It can also call: it gets the <see cref="Cluster"/> service too.</summary>
    public static ISiloBuilder AddFpspMmWorker(this ISiloBuilder silo, Action<WorkerOptions> configure)
    {
        ArgumentNullException.ThrowIfNull(silo);
        silo.Services.AddOptions<WorkerOptions>().Configure(configure).ValidateOnStart();
        silo.Services.TryAddSingleton<Worker>();
        AddCaller<SiloMessagingOptions>(silo.Services, _ => { });
        return silo;
    }

    /// <summary>Adds the <see cref="Cluster"/> service to a client.</summary>
    public static IClientBuilder AddFpspMmCaller(this IClientBuilder client, Action<ClusterCallerOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(client);
        AddCaller<ClientMessagingOptions>(client.Services, configure ?? (_ => { }));
        return client;
    }

    private static void AddCaller<TMessaging>(IServiceCollection services, Action<ClusterCallerOptions> configure)
        where TMessaging : MessagingOptions
    {
        services.Configure(configure);
        services.TryAddSingleton(provider =>
        {
            var messaging = provider.GetRequiredService<IOptions<TMessaging>>().Value;
            return new Packer(provider.GetRequiredService<Serializer>(), messaging);
        });
        services.TryAddSingleton(provider =>
        {
            var options = provider.GetRequiredService<IOptions<ClusterCallerOptions>>().Value;
            var pool = new WorkerPool(provider.GetRequiredService<IGrainFactory>(), options, provider.GetRequiredService<ILogger<Cluster>>());
            return new Cluster(new Dispatcher(pool, provider.GetRequiredService<Packer>(), options));
        });
    }
}
