using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Runtime.Messaging;

namespace FpspMm.Orleans.Tests;

[Parallelizable]
public class MutualTlsTests
{
    [Test]
    public async Task Only_a_caller_and_a_silo_with_certificates_of_each_other_s_authority_connect()
    {
        using var authority = Authority();
        using var other = Authority();
        var hosts = new Hosts { Tls = Load(signer: authority, trusted: authority), OneAttempt = TimeSpan.FromMinutes(1) };
        using var silo = await hosts.StartSilo(hosts.FirstPorts);

        await AssertRefused(hosts with { Tls = Load(signer: other, trusted: authority) }, "a stranger's certificate");
        await AssertRefused(hosts with { Tls = Load(signer: authority, trusted: other) }, "a silo that the caller does not trust");
        await AssertRefused(hosts with { Tls = null }, "no TLS");

        // Last, to show that the silo was there for all of them.
        using var caller = await (hosts with { Tls = Load(signer: authority, trusted: authority) }).StartCaller();
        var beam = new SlowBeam(0);
        var evaluator = caller.Services.GetRequiredService<Cluster>().Evaluator(beam, beam.Source);
        var result = await new Nsga2().MinimizeAsync(beam, Budget.Evaluations(10), evaluator);
        Assert.That(result.Evaluations, Is.EqualTo(10));
    }

    private static async Task AssertRefused(Hosts hosts, string what)
    {
        var error = await Assert.ThrowsAsync<ConnectionFailedException>(async () => (await hosts.StartCaller()).Dispose(), what);
        // Orleans reports its own time-out by the same type, and that is no refusal.
        Assert.That(error.ToString(), Does.Not.Contain("timed out"), what);
    }

    private static X509Certificate2 Authority()
    {
        var request = new CertificateRequest("CN=authority", ECDsa.Create(ECCurve.NamedCurves.nistP256), HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(2));
    }

    /// <summary>Writes the PEM files that the manual makes, and has the sample read them.</summary>
    private static MutualTls Load(X509Certificate2 signer, X509Certificate2 trusted)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var signed = new CertificateRequest("CN=fpspmm", key, HashAlgorithmName.SHA256)
            .Create(signer, DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1), Guid.NewGuid().ToByteArray());
        using var folder = new TemporaryFolder();
        var node = folder.Write("node.pem", $"{signed.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n");
        var authority = folder.Write("authority.pem", trusted.ExportCertificatePem());
        return MutualTls.Load(node, authority);
    }
}
