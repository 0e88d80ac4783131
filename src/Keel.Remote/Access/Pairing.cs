using Keel.Platform.Documents;
using QRCoder;

namespace Keel.Remote.Access;

/// <summary>One-time codes, and the devices that have exchanged one for a token. Only a token's digest is stored.</summary>
public sealed class Pairing(string folder, TimeProvider time)
{
    public static readonly TimeSpan CodeLife = TimeSpan.FromMinutes(10),
        DeviceLife = TimeSpan.FromDays(30);

    private const int MaxCodes = 16;
    private static readonly StoredFormat Format = new(1);

    private readonly List<(byte[] Digest, DateTimeOffset Expires)> _codes = [];

    private string Devices => Path.Join(folder, "devices");

    /// <summary>The rows of a QR code with its quiet zone; true is dark.</summary>
    public static bool[][] Picture(string text)
    {
        using var data = QRCodeGenerator.GenerateQrCode(
            System.Text.Encoding.UTF8.GetBytes(text),
            QRCodeGenerator.ECCLevel.L
        );
        return [.. data.ModuleMatrix.Select(row => Enumerable.Range(0, row.Length).Select(row.Get).ToArray())];
    }

    public string Link(string origin)
    {
        var code = Tokens.New("");
        lock (_codes)
        {
            _codes.Add((Tokens.Digest(code), time.GetUtcNow() + CodeLife));
            _codes.RemoveRange(0, Math.Max(0, _codes.Count - MaxCodes));
        }

        return $"{origin}/#auth={code}";
    }

    public void ForgetAll() => Stored().ForEach(File.Delete);

    internal string Exchange(string code)
    {
        lock (_codes)
        {
            _ =
                _codes.RemoveAll(known => Tokens.Matches(known.Digest, code) && known.Expires > time.GetUtcNow()) > 0
                    ? 0
                    : throw new RefusalException(
                        401,
                        "This link has been used or has expired. Get a new one from 'keel web', or from a device that is paired."
                    );
        }

        var token = Tokens.New("keeld1_");
        Stored().FindAll(file => !IsValid(file)).ForEach(File.Delete);
        SmallJson.Write(FileOf(token), Format, json =>
            json.WriteNumber("expires", (time.GetUtcNow() + DeviceLife).ToUnixTimeSeconds())
        );
        return token;
    }

    internal bool Knows(string token) => IsValid(FileOf(token));

    internal void Revoke(string token) =>
        File.Delete(
            Knows(token)
                ? FileOf(token)
                : throw new RefusalException(
                    400,
                    "This is the server's own token. To change it, delete its file and start Keel again."
                )
        );

    private List<string> Stored() => Directory.Exists(Devices) ? [.. Directory.EnumerateFiles(Devices, "*.json")] : [];

    private bool IsValid(string file) => SmallJson.Read(file).Number("expires") > time.GetUtcNow().ToUnixTimeSeconds();

    private string FileOf(string token) => Path.Join(Devices, $"{Convert.ToHexStringLower(Tokens.Digest(token))}.json");
}
