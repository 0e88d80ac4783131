using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Platform.Net;

/// <summary>
/// Decides whether to trust a server's certificate. The certificate must match the host name, and chain to a root
/// certificate that is either in the system's store or in the PEM file that <c>KEEL_CA_FILE</c> or
/// <c>NODE_EXTRA_CA_CERTS</c> names.
/// </summary>
internal static class ServerCertificates
{
    // Large enough for a copy of a system's whole bundle of roots.
    private const int MaxRootsFileBytes = 4 * ByteSize.MiB;

    /// <summary>
    /// Returns true for a trusted certificate. Otherwise it throws an exception, which can say what is wrong.
    /// </summary>
    /// <param name="errors">What the system's own validation found.</param>
    /// <exception cref="AuthenticationException">The certificate is not trusted.</exception>
    public static bool Validate(X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if (errors == SslPolicyErrors.None)
        {
            return true;
        }

        // An extra root certificate can fix only chain errors, and not a wrong host name.
        var hasOnlyChainErrors = errors == SslPolicyErrors.RemoteCertificateChainErrors;
        if (!hasOnlyChainErrors || certificate is not X509Certificate2 leaf || chain is null)
        {
            throw new AuthenticationException($"The certificate is for '{certificate?.Subject}', not for this host.");
        }

        var problems = string.Join(", ", chain.ChainStatus.Select(status => status.Status));
        try
        {
            if (LeadsToExtraRoot(leaf, chain))
            {
                return true;
            }
        }
        catch (Exception error) when (error is CryptographicException || error.IsFileError())
        {
            problems += $"; the extra roots cannot be read: {error.Message}";
        }

        throw new AuthenticationException(
            $"The certificate, issued by '{leaf.Issuer}', is not trusted ({problems}). "
                + "For a private authority, name its PEM file in KEEL_CA_FILE."
        );
    }

    private static bool LeadsToExtraRoot(X509Certificate2 leaf, X509Chain systemChain)
    {
        var rootsFile = Environment.GetEnvironmentVariable("KEEL_CA_FILE");
        rootsFile ??= Environment.GetEnvironmentVariable("NODE_EXTRA_CA_CERTS");
        if (string.IsNullOrEmpty(rootsFile))
        {
            return false;
        }

        using var chain = new X509Chain { ChainPolicy = systemChain.ChainPolicy.Clone() };
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.ImportFromPem(TextFile.Read(rootsFile, MaxRootsFileBytes).Text);
        return chain.Build(leaf);
    }
}
