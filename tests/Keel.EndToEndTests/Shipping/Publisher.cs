using System.Runtime.InteropServices;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Shipping;

/// <summary>
/// Makes the releases 1.2.0, 1.9.0 and 1.10.0 of the published binary with the real release script, and serves one of
/// them as a feed on loopback. The binaries trust the key named "right". The tests that share this run one at a time.
/// </summary>
public sealed class Publisher : IDisposable
{
    private readonly World _world = new();

    public Publisher()
    {
        _world.Shell(
            """
            openssl ecparam -name prime256v1 -genkey -noout -out right.pem
            openssl ecparam -name prime256v1 -genkey -noout -out wrong.pem
            openssl pkey -in right.pem -pubout -out public.pem
            """
        );

        // Only the latest release is installed from an archive, and making one takes seconds.
        Package("1.2.0", "--no-archive");
        Package("1.9.0", "--no-archive");
        Package("1.10.0");

        // These show that only the last three releases get a delta. Their content does not matter.
        _world.Write($"ancient/keel-0.1.0-{Platform}", "0.1.0");
        _world.Write($"ancient/keel-0.2.0-{Platform}", "0.2.0");

        Script("feed --private-key right.pem --out 1.2.0").Exits(0);
        Script($"feed --private-key right.pem --out 1.10.0 --previous ancient 1.9.0 1.2.0 --url {Url}").Exits(0);
    }

    public static string Platform => $"linux-{RuntimeInformation.ProcessArchitecture}".ToLowerInvariant();

    public string Url => $"{_world.Model.Url}/feed";

    /// <summary>The files that have been asked for since <see cref="Serve"/>.</summary>
    public List<string> Requested { get; } = [];

    public string PathOf(string name) => _world.PathOf(name);

    public string BinaryOf(string version) => PathOf($"{version}/keel-{version}-{Platform}");

    /// <summary>Runs the release script.</summary>
    /// <param name="arguments">Its arguments, separated by spaces.</param>
    public Finished Script(string arguments)
    {
        var script = Repository.PathOf("packaging/release.py");
        var words = arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return _world.Start("/usr/bin/python3", ["-B", script, .. words]).Finish();
    }

    /// <param name="key">"right" or "wrong".</param>
    public byte[] Sign(byte[] manifest, string key)
    {
        _world.Write("manifest", manifest);
        _world.Shell($"openssl dgst -sha256 -sign {key}.pem -out signature manifest");
        return _world.Bytes("signature");
    }

    /// <summary>Makes the feed offer a release.</summary>
    /// <param name="alter">Is given each file's name and content, and returns what is sent in its place.</param>
    /// <param name="cuts">The real file's length is announced, so shorter content looks like a cut connection.</param>
    public void Serve(string version, Func<string, byte[], byte[]>? alter = null, bool cuts = false)
    {
        Requested.Clear();
        foreach (var file in Directory.GetFiles(PathOf(version)))
        {
            var name = Path.GetFileName(file);

            // Each download is redirected once, as it is on GitHub.
            _world.Model.Routes[$"/feed/{name}"] = http => Results.Redirect($"/files/{name}").ExecuteAsync(http);
            _world.Model.Routes[$"/files/{name}"] = async http =>
            {
                Requested.Add(name);
                var whole = File.ReadAllBytes(file);
                var sent = alter?.Invoke(name, whole) ?? whole;
                http.Response.ContentLength = cuts ? whole.Length : sent.Length;
                await http.Response.Body.WriteAsync(sent);
            };
        }
    }

    public void Dispose() => _world.Dispose();

    private void Package(string version, string flags = "")
    {
        var stamp = $"--version {version} --feed {Url}/latest.json --public-key public.pem";
        Script($"package {World.Binary} --platform {Platform} {stamp} --out {version} {flags}").Exits(0);
    }
}

[CollectionDefinition(nameof(Publisher))]
public sealed class PublisherUsers : ICollectionFixture<Publisher>;
