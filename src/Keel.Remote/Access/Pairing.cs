using System.Text;
using Keel.Platform.Documents;
using Microsoft.AspNetCore.Http;
using QRCoder;

namespace Keel.Remote.Access;

/// <summary>
/// Lets a browser or a phone sign in without seeing the server's token. A link carries a one-time code, which the
/// device exchanges for a token of its own. Codes are kept in memory. Each paired device has a file, which is named
/// after the digest of its token and contains the expiry time, so the token itself is stored nowhere.
/// </summary>
/// <param name="folder">The server's private folder.</param>
public sealed class Pairing(string folder, TimeProvider time)
{
    /// <summary>
    /// Long enough to fetch a phone, and short enough that a link left on a screen soon stops working.
    /// </summary>
    public static readonly TimeSpan CodeLifetime = TimeSpan.FromMinutes(10);

    /// <summary>After this a device must pair again, so that a lost device does not keep its access for ever.</summary>
    public static readonly TimeSpan DeviceLifetime = TimeSpan.FromDays(30);

    /// <summary>Bounds the memory that unused codes take. The oldest is dropped first.</summary>
    private const int MaxCodes = 16;

    private const string DeviceTokenPrefix = "keeld1_";
    private const string ExpiryMember = "expires";

    private static readonly StoredFormat DeviceFormat = new(Version: 1);

    private readonly List<OneTimeCode> _codes = [];

    private string DevicesFolder => Path.Join(folder, "devices");

    /// <summary>Returns the rows of a QR code, including its blank border. True means a dark square.</summary>
    public static bool[][] DrawQrCode(string text)
    {
        using var code = QRCodeGenerator.GenerateQrCode(Encoding.UTF8.GetBytes(text), QRCodeGenerator.ECCLevel.L);
        List<bool[]> rows = [];
        foreach (var modules in code.ModuleMatrix)
        {
            var row = new bool[modules.Length];
            modules.CopyTo(row, 0);
            rows.Add(row);
        }

        return [.. rows];
    }

    /// <summary>
    /// Makes a link with a new one-time code. The code is in the URL fragment, which browsers do not send to servers.
    /// </summary>
    public string CreateLink(string origin)
    {
        var code = AccessTokens.Generate(prefix: "");
        lock (_codes)
        {
            _codes.Add(new OneTimeCode(AccessTokens.Digest(code), time.GetUtcNow() + CodeLifetime));
            if (_codes.Count > MaxCodes)
            {
                _codes.RemoveAt(0);
            }
        }

        return $"{origin}/#auth={code}";
    }

    /// <summary>Signs out every device.</summary>
    public void ForgetAllDevices()
    {
        foreach (var file in ListDeviceFiles())
        {
            File.Delete(file);
        }
    }

    /// <summary>Uses up a one-time code, and returns the token of the newly paired device.</summary>
    internal string ExchangeCode(string code)
    {
        if (!TryUseCode(code))
        {
            throw new RefusalException(
                StatusCodes.Status401Unauthorized,
                "This link has been used or has expired. "
                    + "Get a new one from 'keel web', or from a device that is paired."
            );
        }

        DeleteExpiredDevices();

        var token = AccessTokens.Generate(DeviceTokenPrefix);
        var expiry = (time.GetUtcNow() + DeviceLifetime).ToUnixTimeSeconds();
        SmallJson.Write(DeviceFile(token), DeviceFormat, json => json.WriteNumber(ExpiryMember, expiry));
        return token;
    }

    /// <summary>Whether the token belongs to a device that has neither expired nor been signed out.</summary>
    internal bool IsPaired(string token) => IsUnexpired(DeviceFile(token));

    /// <summary>Signs out one device.</summary>
    /// <param name="token">A token that the server has accepted: a device's, or else the server's own.</param>
    internal void Revoke(string token)
    {
        if (!IsPaired(token))
        {
            throw RefusalException.BadRequest(
                "This is the server's own token. To change it, delete its file and start Keel again."
            );
        }

        File.Delete(DeviceFile(token));
    }

    private bool TryUseCode(string code)
    {
        lock (_codes)
        {
            var now = time.GetUtcNow();
            var removed = _codes.RemoveAll(known => AccessTokens.Matches(known.Digest, code) && known.Expires > now);
            return removed > 0;
        }
    }

    private void DeleteExpiredDevices()
    {
        foreach (var file in ListDeviceFiles())
        {
            if (!IsUnexpired(file))
            {
                File.Delete(file);
            }
        }
    }

    private string[] ListDeviceFiles() =>
        Directory.Exists(DevicesFolder) ? Directory.GetFiles(DevicesFolder, "*.json") : [];

    /// <summary>A file that is missing or damaged counts as expired.</summary>
    private bool IsUnexpired(string deviceFile)
    {
        var expiry = SmallJson.Read(deviceFile).Number(ExpiryMember);
        return expiry is not null && expiry > time.GetUtcNow().ToUnixTimeSeconds();
    }

    private string DeviceFile(string token)
    {
        var digest = Convert.ToHexStringLower(AccessTokens.Digest(token));
        return Path.Join(DevicesFolder, $"{digest}.json");
    }

    private sealed record OneTimeCode(byte[] Digest, DateTimeOffset Expires);
}
