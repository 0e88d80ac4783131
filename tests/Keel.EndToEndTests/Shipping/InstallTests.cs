namespace Keel.EndToEndTests.Shipping;

[Collection(nameof(Publisher))]
public sealed class InstallTests(Publisher publisher)
{
    [Fact]
    public void The_install_script_gives_a_keel_that_audits_and_runs_a_turn_with_its_notices()
    {
        using var world = new World();
        publisher.Serve("1.10.0");

        Assert.Contains(
            "Add ",
            world.Start("/bin/sh", []).Finish(File.ReadAllBytes(publisher.PathOf("1.10.0/install.sh"))).Exits(0).Output
        );

        world.Smoke("~/.local/bin/keel");
        var notices = world.Text("~/.local/share/doc/keel/THIRD-PARTY-NOTICES.txt");
        Assert.All(
            [".NET and ASP.NET Core", "\nMarkdig ", "\ntree-sitter-java ", "\nmarked ", "Redistribution and use"],
            text => Assert.Contains(text, notices)
        );
        Assert.DoesNotMatch("@[a-z0-9-]+@", File.ReadAllText(publisher.PathOf("1.10.0/keel.rb")));
        world.Shell(
            $"cd {publisher.PathOf("1.10.0")} && sha256sum --check SHA256SUMS && sh install.sh --from . --prefix \"$HOME/a b\" && \"$HOME/a b/bin/keel\" --version"
        );
    }

    [Fact]
    public void The_install_script_refuses_an_archive_without_its_checksum()
    {
        using var world = new World();
        publisher.Serve("1.10.0", (_, bytes) => [.. bytes, 0]);

        Assert.Contains(
            "checksum",
            world.Start("/bin/sh", [publisher.PathOf("1.10.0/install.sh")]).Finish().Exits(1).Error
        );

        Assert.False(world.Has("~/.local"));
    }

    [Fact]
    public void The_dotnet_tool_installs_audits_runs_a_turn_and_leaves_updates_to_dotnet()
    {
        using var world = new World();
        (
            world.Environment["DOTNET_CLI_TELEMETRY_OPTOUT"],
            world.Environment["DOTNET_NOLOGO"],
            world.Environment["DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE"]
        ) = ("1", "1", "1");

        world
            .Start(
                Environment.ProcessPath!,
                ["tool", "install", "--global", "Keel.Tool", "--source", Repository.PathOf("artifacts/tool")]
            )
            .Finish()
            .Exits(0);

        world.Smoke("~/.dotnet/tools/keel");
        Assert.Contains(
            "dotnet tool update",
            world.Start(world.PathOf("~/.dotnet/tools/keel"), ["update"]).Finish().Exits(2).Error
        );
    }
}
