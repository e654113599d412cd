using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace ClusterSample;

/// <summary>Every silo and caller shows a certificate, and accepts only those that the cluster's own authority signed.</summary>
public sealed record MutualTls(X509Certificate2 Certificate, X509Certificate2 Authority)
{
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
