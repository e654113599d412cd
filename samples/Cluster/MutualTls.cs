using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace ClusterSample;

/// <summary>Every silo and caller shows a certificate, and accepts only those that the cluster's own authority signed.</summary>
public sealed record MutualTls(X509Certificate2 Certificate, X509Certificate2 Authority)
{
    /// <summary>Reads two PEM files: this node's certificate with its key, and the authority's certificate.</summary>
    public static MutualTls Load(string certificatePath, string authorityPath)
    {
        using var pem = X509Certificate2.CreateFromPemFile(certificatePath);
        // A key that is read from PEM lives only in memory, where Windows' TLS cannot use it.
        var certificate = X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null);
        return new MutualTls(certificate, X509CertificateLoader.LoadCertificateFromFile(authorityPath));
    }

    public void Configure(TlsOptions tls)
    {
        tls.ClientCertificateMode = tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.OnAuthenticateAsClient = (_, ssl) => ssl.TargetHost = "fpspmm";
        tls.RemoteCertificateValidation = IsSignedByAuthority;
    }

    private bool IsSignedByAuthority(X509Certificate2 certificate, X509Chain? systemChain, SslPolicyErrors systemErrors)
    {
        using var chain = new X509Chain { ChainPolicy = { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck, DisableCertificateDownloads = true } };
        chain.ChainPolicy.CustomTrustStore.Add(Authority);
        return chain.Build(certificate);
    }
}
