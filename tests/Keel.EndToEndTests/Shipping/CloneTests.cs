namespace Keel.EndToEndTests.Shipping;

public sealed class CloneTests
{
    /// <summary>Packages and compiled grammars are borrowed from this checkout, since a test has no network and the grammars take minutes.</summary>
    [Fact]
    public void A_clone_builds_with_the_first_command_of_the_readme_and_then_audits_and_runs_a_turn()
    {
        using var world = new World();
        var packages = Environment.GetEnvironmentVariable("NUGET_PACKAGES")
            ?? Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget/packages");
        (world.Environment["PATH"], world.Environment["CHECKOUT"]) = (
            Environment.GetEnvironmentVariable("PATH")!,
            Repository.PathOf("")
        );
        (world.Environment["NUGET_PACKAGES"], world.Environment["RestoreSources"], world.Environment["NuGetAudit"]) = (
            packages,
            packages,
            "false"
        );
        (
            world.Environment["DOTNET_CLI_TELEMETRY_OPTOUT"],
            world.Environment["DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE"],
            world.Environment["RunAnalyzers"]
        ) = ("1", "1", "false");
        world.Shell(
            """
            git init -q --bare ~/origin
            git -C "$CHECKOUT" --git-dir="$HOME/origin" --work-tree=. add -A
            git -C "$CHECKOUT" --git-dir="$HOME/origin" --work-tree=. -c user.name=Tester -c user.email=tester@example.com commit -qm 'What is not ignored'
            git clone -q "file://$HOME/origin" ~/keel
            cd ~/keel
            touch -d 2000-01-01 native/* clients/web/package-lock.json
            mkdir artifacts
            cp -a "$CHECKOUT/artifacts/native" artifacts
            for folder in native clients/web; do ln -s "$CHECKOUT/$folder/node_modules" "$folder"; done
            """
        );

        Assert.Contains(
            "Building Keel",
            world
                .Start(world.PathOf("~/keel/scripts/run"), ["audit", "."])
                .Finish(deadline: TimeSpan.FromMinutes(8))
                .Exits(0)
                .Error
        );

        world.Smoke("~/keel/scripts/run");
    }
}
