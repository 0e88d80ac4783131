using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Shipping;

/// <summary>Runs <c>keel update</c> in an installed 1.9.0, against a feed that usually offers 1.10.0.</summary>
[Collection(nameof(Publisher))]
public sealed class UpdateTests(Publisher publisher) : IDisposable
{
    // What a shell reports for a program that SIGKILL ended.
    private const int KilledExitCode = 137;

    private static readonly string DeltaName = $"keel-1.9.0-to-1.10.0-{Publisher.Platform}.zst";
    private static readonly string BinaryName = $"keel-1.10.0-{Publisher.Platform}";

    private static readonly byte[] BrokenBinary = "#!/bin/sh\nexit 1\n"u8.ToArray();
    private static readonly byte[] BinaryOfOtherVersion = "#!/bin/sh\necho 1.0.0\n"u8.ToArray();

    private readonly World _world = new();
    private string _program = "";

    [Fact]
    public void It_checks_updates_by_a_delta_and_rolls_back_and_contacts_nobody_unasked()
    {
        Install("1.9.0");
        publisher.Serve("1.10.0");

        _world.WithFakeModel().Model.Play(Say("Hello."));
        Keel("-p", "Hi.");
        Keel("audit");
        Keel("doctor");
        Assert.Empty(publisher.Requested);
        Assert.Contains("nothing to go back to", Keel("update", "--rollback").Exits(1).Error);

        Assert.Equal("available", Keel("update", "--check", "--json").Exits(0).Json().TextAt("status"));
        Assert.Equal("1.9.0", InstalledVersion());

        Assert.Contains("from 1.9.0 to 1.10.0", Keel("update").Exits(0).Output);
        Assert.Equal([DeltaName], publisher.Requested.Where(name => name.StartsWith("keel-")));
        Assert.Equal(File.ReadAllBytes(publisher.BinaryOf("1.10.0")), File.ReadAllBytes(_program));
        Assert.Contains("is the latest", Keel("update").Exits(0).Output);

        Keel("update", "--rollback").Exits(0);
        Assert.Equal("1.9.0", InstalledVersion());
        Keel("update", "--rollback").Exits(0);
        Assert.Equal("1.10.0", InstalledVersion());
    }

    [Fact]
    public void A_release_has_deltas_from_the_last_three()
    {
        var deltas = DeltasIn(ReadManifest());

        Assert.Equal(["0.2.0", "1.2.0", "1.9.0"], deltas.Select(delta => delta.Key));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_corrupt_delta_falls_back_to_the_whole_file(bool isSigned)
    {
        Install("1.9.0");
        var rubbish = "not a delta"u8.ToArray();
        var manifest = ReadManifest();
        if (isSigned)
        {
            DeltasIn(manifest)["1.9.0"]!["sha256"] = Sha256Of(rubbish);
        }

        ServeSigned(manifest, key: "right", DeltaName, rubbish);

        var update = Keel("update").Exits(0);

        Assert.Contains("the delta cannot be used", update.Error);
        Assert.Equal(BinaryName, publisher.Requested[^1]);
        Assert.Equal("1.10.0", InstalledVersion());
    }

    [Fact]
    public void A_release_signed_with_another_key_changes_nothing()
    {
        ServeSigned(ManifestFor(BrokenBinary), key: "wrong", BinaryName, BrokenBinary);

        AssertUpdateIsRefused("signature");
    }

    [Fact]
    public void A_manifest_that_was_changed_after_signing_changes_nothing()
    {
        publisher.Serve("1.10.0", (name, bytes) => name == "latest.json" ? [.. bytes, (byte)' '] : bytes);

        AssertUpdateIsRefused("signature");
    }

    [Fact]
    public void A_release_without_a_signature_changes_nothing()
    {
        publisher.Serve("1.10.0", (name, bytes) => name.EndsWith(".sig") ? [] : bytes);

        AssertUpdateIsRefused("signature");
    }

    [Fact]
    public void A_download_that_is_cut_changes_nothing()
    {
        static byte[] HalveBinaries(string name, byte[] bytes) =>
            name.StartsWith("keel-") ? bytes[..(bytes.Length / 2)] : bytes;

        publisher.Serve("1.10.0", HalveBinaries, cuts: true);

        AssertUpdateIsRefused("Cannot fetch");
    }

    [Fact]
    public void A_binary_that_is_not_the_one_in_the_manifest_changes_nothing()
    {
        ServeSigned(ManifestFor(BrokenBinary), key: "right", BinaryName, [.. BrokenBinary.Reverse()]);

        AssertUpdateIsRefused("checksum");
    }

    [Fact]
    public void A_binary_that_does_not_run_changes_nothing()
    {
        ServeSigned(ManifestFor(BrokenBinary), key: "right", BinaryName, BrokenBinary);

        AssertUpdateIsRefused("does not work here");
    }

    [Fact]
    public void A_binary_of_another_version_changes_nothing()
    {
        ServeSigned(ManifestFor(BinaryOfOtherVersion), key: "right", BinaryName, BinaryOfOtherVersion);

        AssertUpdateIsRefused("it says that it is 1.0.0");
    }

    [Fact]
    public void An_older_release_is_not_installed()
    {
        Install("1.9.0");
        publisher.Serve("1.2.0");

        Assert.Contains("older", Keel("update").Exits(0).Output);
        Assert.Equal("1.9.0", InstalledVersion());
    }

    [Theory]
    [InlineData("keel.old", "rename")]
    [InlineData("keel.new", "rename")]
    [InlineData("keel.new", "fsync")]
    public void A_kill_during_the_swap_leaves_a_binary_that_works_and_can_update(string file, string systemCall)
    {
        Install("1.9.0");
        publisher.Serve("1.10.0");

        // Strace kills Keel when it makes that system call on that file.
        string[] watchFile = ["-f", "-o", "/dev/null", "-P", _world.PathOf($"~/bin/{file}")];
        string[] killAtCall = ["-e", $"inject=/{systemCall}:signal=KILL"];
        _world
            .Start("/usr/bin/strace", [.. watchFile, .. killAtCall, _program, "update"])
            .Finish()
            .Exits(KilledExitCode);
        Assert.Equal("1.9.0", InstalledVersion());

        Keel("update").Exits(0);
        Assert.Equal("1.10.0", InstalledVersion());
        Assert.Equal([_program, $"{_program}.previous"], InstalledFiles());
    }

    [Fact]
    public void A_package_managers_install_and_a_build_without_a_feed_are_left_alone()
    {
        publisher.Serve("1.10.0");
        Assert.Contains("cannot update", _world.Keel("update").Exits(2).Error);

        Install("1.9.0", "~/Cellar/keel/1.9.0/bin");
        _world.Link("keel", _program);
        var updateThroughLink = _world.Start(_world.PathOf("keel"), ["update"]).Finish().Exits(2);
        Assert.Contains("brew upgrade", updateThroughLink.Error);
        Assert.Empty(publisher.Requested);
        Assert.Contains("1.10.0 is available", Keel("update", "--check").Exits(0).Output);

        Install("1.9.0");
        _world.Write("~/bin/keel.managed", "pacman. Run 'pacman -Syu'.\r\n");
        Assert.Contains("installed by pacman. Run 'pacman -Syu'.\n", Keel("update", "--rollback").Exits(2).Error);
    }

    [Fact]
    public void The_release_script_refuses_to_sign_with_a_key_that_the_binaries_do_not_know()
    {
        var signing = publisher.Script("feed --private-key wrong.pem --out 1.9.0").Exits(1);

        Assert.Contains("another key", signing.Error);
    }

    public void Dispose() => _world.Dispose();

    private void AssertUpdateIsRefused(string cause)
    {
        Install("1.9.0");

        var update = Keel("update").Exits(1);

        Assert.Contains(cause, update.Error);
        Assert.Equal("1.9.0", InstalledVersion());
        Assert.Equal([_program], InstalledFiles());
    }

    private void Install(string version, string folder = "~/bin")
    {
        _program = _world.PathOf($"{folder}/keel");
        _world.Shell($"install -D {publisher.BinaryOf(version)} {_program}");
    }

    /// <summary>Runs the installed copy.</summary>
    private Finished Keel(params string[] arguments) => _world.Start(_program, arguments).Finish();

    private string InstalledVersion() => Keel("--version").Exits(0).Output.Trim();

    private IEnumerable<string> InstalledFiles() =>
        Directory.GetFiles(Path.GetDirectoryName(_program)!, "keel*").Order();

    private JsonNode ReadManifest() => JsonNode.Parse(File.ReadAllText(publisher.PathOf("1.10.0/latest.json")))!;

    /// <summary>The manifest of 1.10.0, with another binary and no deltas.</summary>
    private JsonNode ManifestFor(byte[] binary)
    {
        var manifest = ReadManifest();
        manifest["platforms"]![Publisher.Platform] = new JsonObject
        {
            ["url"] = BinaryName,
            ["size"] = binary.Length,
            ["sha256"] = Sha256Of(binary),
        };
        return manifest;
    }

    private static JsonObject DeltasIn(JsonNode manifest) =>
        manifest["platforms"]![Publisher.Platform]!["deltas"]!.AsObject();

    private static string Sha256Of(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>
    /// Serves 1.10.0 with another manifest, signed with that key, and with one of its files replaced.
    /// </summary>
    private void ServeSigned(JsonNode manifest, string key, string replacedFile, byte[] replacement)
    {
        var manifestBytes = Encoding.UTF8.GetBytes(manifest.ToJsonString());
        var replacements = new Dictionary<string, byte[]>
        {
            ["latest.json"] = manifestBytes,
            ["latest.json.sig"] = publisher.Sign(manifestBytes, key),
            [replacedFile] = replacement,
        };
        publisher.Serve("1.10.0", (name, bytes) => replacements.GetValueOrDefault(name, bytes));
    }
}
