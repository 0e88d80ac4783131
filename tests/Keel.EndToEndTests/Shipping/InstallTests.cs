namespace Keel.EndToEndTests.Shipping;

/// <summary>Installs Keel from a release's script and as a .NET tool.</summary>
[Collection(nameof(Publisher))]
public sealed class InstallTests(Publisher publisher)
{
    [Fact]
    public void The_install_script_gives_a_keel_that_audits_and_runs_a_turn_with_its_notices()
    {
        using var world = new World();
        publisher.Serve("1.10.0");
        var script = File.ReadAllBytes(publisher.PathOf("1.10.0/install.sh"));

        // The script comes on stdin, as it does from "curl | sh".
        var installation = world.Start("/bin/sh", []).Finish(script).Exits(0);

        Assert.Contains("Add ", installation.Output);
        world.Smoke("~/.local/bin/keel");

        var notices = world.Text("~/.local/share/doc/keel/THIRD-PARTY-NOTICES.txt");
        Assert.Contains(".NET and ASP.NET Core", notices);
        Assert.Contains("\nMarkdig ", notices);
        Assert.Contains("\ntree-sitter-java ", notices);
        Assert.Contains("\nmarked ", notices);
        Assert.Contains("Redistribution and use", notices);
    }

    [Fact]
    public void A_downloaded_release_has_its_checksums_and_installs_offline_into_any_folder()
    {
        using var world = new World();

        var version = world.Shell(
            $"""
            set -e
            cd {publisher.PathOf("1.10.0")}
            sha256sum --check SHA256SUMS >/dev/null
            sh install.sh --from . --prefix "$HOME/a b" >/dev/null
            "$HOME/a b/bin/keel" --version
            """
        );

        Assert.Equal("1.10.0", version.Trim());
    }

    [Fact]
    public void The_homebrew_formula_has_no_placeholder_left()
    {
        var formula = File.ReadAllText(publisher.PathOf("1.10.0/keel.rb"));

        Assert.DoesNotMatch("@[a-z0-9-]+@", formula);
    }

    [Fact]
    public void The_install_script_refuses_an_archive_without_its_checksum()
    {
        using var world = new World();
        publisher.Serve("1.10.0", alter: (_, bytes) => [.. bytes, 0]);

        var installation = world.Start("/bin/sh", [publisher.PathOf("1.10.0/install.sh")]).Finish().Exits(1);

        Assert.Contains("checksum", installation.Error);
        Assert.False(world.Has("~/.local"));
    }

    [Fact]
    public void The_dotnet_tool_installs_audits_runs_a_turn_and_leaves_updates_to_dotnet()
    {
        using var world = new World();
        world.Environment["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1";
        world.Environment["DOTNET_NOLOGO"] = "1";
        world.Environment["DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE"] = "1";
        var dotnet = Environment.ProcessPath!;
        var packages = Repository.PathOf("artifacts/tool");

        world.Start(dotnet, ["tool", "install", "--global", "Keel.Tool", "--source", packages]).Finish().Exits(0);

        world.Smoke("~/.dotnet/tools/keel");
        var update = world.Start(world.PathOf("~/.dotnet/tools/keel"), ["update"]).Finish().Exits(2);
        Assert.Contains("dotnet tool update", update.Error);
    }
}
