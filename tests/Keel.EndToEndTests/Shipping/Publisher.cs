using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Shipping;

/// <summary>Releases that the real release script has made of the published binary, and a feed on loopback. The tests that share it run one at a time.</summary>
public sealed class Publisher : IDisposable
{
    private readonly World _world = new();

    public Publisher()
    {
        _world.Shell(
            "for key in right wrong; do openssl ecparam -name prime256v1 -genkey -noout -out $key.pem; done; openssl pkey -in right.pem -pubout -out public.pem"
        );
        foreach (var version in (string[])["1.2.0", "1.9.0", "1.10.0"])
        {
            Script(
                    $"package {World.Binary} --version {version} --platform {Platform} --feed {Url}/latest.json --public-key public.pem --out {version} {(version == "1.10.0" ? "" : "--no-archive")}"
                )
                .Exits(0);
        }

        // Only their names and their order matter.
        Array.ForEach(["0.1.0", "0.2.0"], version => _world.Write($"ancient/keel-{version}-{Platform}", version));
        Script("feed --private-key right.pem --out 1.2.0").Exits(0);
        Script($"feed --private-key right.pem --out 1.10.0 --previous ancient 1.9.0 1.2.0 --url {Url}").Exits(0);
    }

    public static string Platform =>
        $"linux-{System.Runtime.InteropServices.RuntimeInformation.ProcessArchitecture}".ToLowerInvariant();

    public string Url => $"{_world.Model.Url}/feed";

    /// <summary>The files that have been asked for since <see cref="Serve"/>.</summary>
    public List<string> Requested { get; } = [];

    public string PathOf(string name) => _world.PathOf(name);

    public string BinaryOf(string version) => PathOf($"{version}/keel-{version}-{Platform}");

    public Finished Script(string arguments) =>
        _world
            .Start(
                "/usr/bin/python3",
                [
                    "-B",
                    Repository.PathOf("packaging/release.py"),
                    .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries),
                ]
            )
            .Finish();

    public byte[] Sign(byte[] manifest, string key)
    {
        _world.Write("manifest", manifest);
        _world.Shell($"openssl dgst -sha256 -sign {key}.pem -out signature manifest");
        return _world.Bytes("signature");
    }

    /// <param name="alter">Given each file's name and content, returns what is sent.</param>
    /// <param name="cuts">Announces the whole file's length, so that shorter content is a cut connection.</param>
    public void Serve(string version, Func<string, byte[], byte[]>? alter = null, bool cuts = false)
    {
        Requested.Clear();
        foreach (var name in Directory.GetFiles(PathOf(version)).Select(Path.GetFileName).OfType<string>())
        {
            // As GitHub does.
            _world.Model.Routes[$"/feed/{name}"] = http => Results.Redirect($"/files/{name}").ExecuteAsync(http);
            _world.Model.Routes[$"/files/{name}"] = async http =>
            {
                Requested.Add(name);
                var whole = _world.Bytes($"{version}/{name}");
                var sent = alter?.Invoke(name, whole) ?? whole;
                http.Response.ContentLength = cuts ? whole.Length : sent.Length;
                await http.Response.Body.WriteAsync(sent);
            };
        }
    }

    public void Dispose() => _world.Dispose();
}

[CollectionDefinition(nameof(Publisher))]
public sealed class PublisherUsers : ICollectionFixture<Publisher>;
