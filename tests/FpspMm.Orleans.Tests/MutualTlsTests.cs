using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace FpspMm.Orleans.Tests;

[Parallelizable]
public class MutualTlsTests
{
    [Test]
    public async Task Only_a_caller_with_a_certificate_of_the_cluster_s_authority_gets_in()
    {
        using X509Certificate2 authority = Authority(), other = Authority();
        var hosts = new Hosts { Tls = new MutualTls(SignedBy(authority), authority) };
        using var silo = await hosts.StartSilo(hosts.FirstPorts);
        async Task<long> Evaluations(Hosts caller, int seconds)
        {
            using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(seconds));
            using var host = await caller.StartCaller(limit.Token);
            var beam = new SlowBeam(0);
            return (await new Nsga2().MinimizeAsync(beam, Budget.Evaluations(10), host.Services.GetRequiredService<Cluster>().Evaluator(beam, beam.Source), null, null, limit.Token)).Evaluations;
        }

        Assert.That(await Evaluations(hosts with { Tls = new MutualTls(SignedBy(authority), authority) }, seconds: 100), Is.EqualTo(10));
        await Assert.CatchAsync(() => Evaluations(hosts with { Tls = new MutualTls(SignedBy(other), authority) }, seconds: 4));
        await Assert.CatchAsync(() => Evaluations(hosts with { Tls = null }, seconds: 4));
    }

    private static X509Certificate2 Authority()
    {
        var request = new CertificateRequest("CN=authority", ECDsa.Create(ECCurve.NamedCurves.nistP256), HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(2));
    }

    private static X509Certificate2 SignedBy(X509Certificate2 authority)
    {
        var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var signed = new CertificateRequest("CN=fpspmm", key, HashAlgorithmName.SHA256)
            .Create(authority, DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1), Guid.NewGuid().ToByteArray());
        // Windows' TLS cannot use a key that lives only in memory.
        return X509CertificateLoader.LoadPkcs12(signed.CopyWithPrivateKey(key).Export(X509ContentType.Pkcs12), null);
    }
}
