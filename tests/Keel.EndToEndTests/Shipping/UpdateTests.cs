using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Shipping;

[Collection(nameof(Publisher))]
public sealed class UpdateTests(Publisher publisher) : IDisposable
{
    private static readonly string Delta = $"keel-1.9.0-to-1.10.0-{Publisher.Platform}.zst",
        Whole = $"keel-1.10.0-{Publisher.Platform}";

    private readonly World _world = new();
    private string _program = "";

    [Fact]
    public void It_checks_updates_by_a_delta_and_rolls_back_and_contacts_nobody_unasked()
    {
        Install("1.9.0");
        publisher.Serve("1.10.0");
        _world.Using().Model.Play(Say("Hello."));
        Array.ForEach<string[]>(
            [
                ["-p", "Hi."],
                ["audit"],
                ["doctor"],
            ],
            arguments => Keel(arguments)
        );
        Assert.Empty(publisher.Requested);
        Assert.Contains("nothing to go back to", Keel("update", "--rollback").Exits(1).Error);

        Assert.Equal("available", (string?)Keel("update", "--check", "--json").Exits(0).Json()["status"]);
        Assert.Equal("1.9.0", Version());
        Assert.Contains("from 1.9.0 to 1.10.0", Keel("update").Exits(0).Output);
        Assert.Equal([Delta], publisher.Requested.Where(name => name.StartsWith("keel-")));
        Assert.Equal(File.ReadAllBytes(publisher.BinaryOf("1.10.0")), File.ReadAllBytes(_program));
        Assert.Contains("is the latest", Keel("update").Exits(0).Output);

        Keel("update", "--rollback").Exits(0);
        Assert.Equal("1.9.0", Version());
        Keel("update", "--rollback").Exits(0);
        Assert.Equal("1.10.0", Version());
        Assert.Equal(
            ["0.2.0", "1.2.0", "1.9.0"],
            Manifest()["platforms"]![Publisher.Platform]!["deltas"]!.AsObject().Select(delta => delta.Key)
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_corrupt_delta_falls_back_to_the_whole_file(bool isSigned)
    {
        Install("1.9.0");
        var (manifest, rubbish) = (Manifest(), "not a delta"u8.ToArray());
        if (isSigned)
        {
            manifest["platforms"]![Publisher.Platform]!["deltas"]!["1.9.0"]!["sha256"] = Convert.ToHexStringLower(
                SHA256.HashData(rubbish)
            );
        }

        Serve(manifest, "right", Delta, rubbish);

        Assert.Contains("the delta cannot be used", Keel("update").Exits(0).Error);
        Assert.Equal(("1.10.0", Whole), (Version(), publisher.Requested[^1]));
    }

    [Theory]
    [InlineData("wrong key", "signature")]
    [InlineData("changed manifest", "signature")]
    [InlineData("no signature", "signature")]
    [InlineData("cut", "Cannot fetch")]
    [InlineData("changed binary", "checksum")]
    [InlineData("broken binary", "does not work here")]
    [InlineData("other version", "it says that it is 1.0.0")]
    public void A_bad_release_changes_nothing(string fault, string cause)
    {
        Install("1.9.0");
        var (manifest, script) = (
            Manifest(),
            Encoding.ASCII.GetBytes(fault == "other version" ? "#!/bin/sh\necho 1.0.0\n" : "#!/bin/sh\nexit 1\n")
        );
        manifest["platforms"]![Publisher.Platform] = new JsonObject
        {
            ["url"] = Whole,
            ["size"] = script.Length,
            ["sha256"] = Convert.ToHexStringLower(SHA256.HashData(script)),
        };
        Action serve = fault switch
        {
            "changed manifest" => () =>
                publisher.Serve("1.10.0", (name, bytes) => name == "latest.json" ? [.. bytes, (byte)' '] : bytes),
            "no signature" => () => publisher.Serve("1.10.0", (name, bytes) => name.EndsWith(".sig") ? [] : bytes),
            "cut" => () =>
                publisher.Serve(
                    "1.10.0",
                    (name, bytes) => name.StartsWith("keel-") ? bytes[..(bytes.Length / 2)] : bytes,
                    cuts: true
                ),
            _ => () =>
                Serve(
                    manifest,
                    fault == "wrong key" ? "wrong" : "right",
                    Whole,
                    fault == "changed binary" ? [.. script.Reverse()] : script
                ),
        };
        serve();

        Assert.Contains(cause, Keel("update").Exits(1).Error);
        Assert.Equal("1.9.0", Version());
        Assert.Equal([_program], Directory.GetFiles(Path.GetDirectoryName(_program)!, "keel*"));
    }

    [Fact]
    public void An_older_release_is_not_installed()
    {
        Install("1.9.0");
        publisher.Serve("1.2.0");

        Assert.Contains("older", Keel("update").Exits(0).Output);
        Assert.Equal("1.9.0", Version());
    }

    [Theory]
    [InlineData("keel.old", "rename")]
    [InlineData("keel.new", "rename")]
    [InlineData("keel.new", "fsync")]
    public void A_kill_during_the_swap_leaves_a_binary_that_works_and_can_update(string file, string call)
    {
        Install("1.9.0");
        publisher.Serve("1.10.0");

        _world
            .Start(
                "/usr/bin/strace",
                [
                    "-f",
                    "-o",
                    "/dev/null",
                    "-P",
                    _world.PathOf($"~/bin/{file}"),
                    "-e",
                    $"inject=/{call}:signal=KILL",
                    _program,
                    "update",
                ]
            )
            .Finish()
            .Exits(137);

        Assert.Equal("1.9.0", Version());
        Keel("update").Exits(0);
        Assert.Equal("1.10.0", Version());
        Assert.Equal(
            [_program, $"{_program}.previous"],
            Directory.GetFiles(Path.GetDirectoryName(_program)!, "keel*").Order()
        );
    }

    [Fact]
    public void A_package_managers_install_and_a_build_without_a_feed_are_left_alone()
    {
        publisher.Serve("1.10.0");
        Assert.Contains("cannot update", _world.Keel("update").Exits(2).Error);

        Install("1.9.0", "~/Cellar/keel/1.9.0/bin");
        _world.Link("keel", _program);
        Assert.Contains("brew upgrade", _world.Start(_world.PathOf("keel"), ["update"]).Finish().Exits(2).Error);
        Assert.Empty(publisher.Requested);
        Assert.Contains("1.10.0 is available", Keel("update", "--check").Exits(0).Output);

        Install("1.9.0");
        _world.Write("~/bin/keel.managed", "pacman. Run 'pacman -Syu'.\r\n");
        Assert.Contains("installed by pacman. Run 'pacman -Syu'.\n", Keel("update", "--rollback").Exits(2).Error);
    }

    [Fact]
    public void The_release_script_refuses_to_sign_with_a_key_that_the_binaries_do_not_know() =>
        Assert.Contains("another key", publisher.Script("feed --private-key wrong.pem --out 1.9.0").Exits(1).Error);

    public void Dispose() => _world.Dispose();

    private void Install(string version, string folder = "~/bin") =>
        _world.Shell($"install -D {publisher.BinaryOf(version)} {_program = _world.PathOf($"{folder}/keel")}");

    private Finished Keel(params string[] arguments) => _world.Start(_program, arguments).Finish();

    private string Version() => Keel("--version").Exits(0).Output.Trim();

    private JsonNode Manifest() => JsonNode.Parse(File.ReadAllText(publisher.PathOf("1.10.0/latest.json")))!;

    private void Serve(JsonNode manifest, string key, string file, byte[] content)
    {
        var text = Encoding.UTF8.GetBytes(manifest.ToJsonString());
        var signature = publisher.Sign(text, key);
        publisher.Serve("1.10.0", (name, bytes) => name switch
            {
                "latest.json" => text,
                "latest.json.sig" => signature,
                _ => name == file ? content : bytes,
            });
    }
}
