namespace Keel.EndToEndTests.Shipping;

/// <summary>Follows the README as a new user does, in a fresh clone of this checkout.</summary>
public sealed class CloneTests
{
    private static readonly TimeSpan BuildLimit = TimeSpan.FromMinutes(8);

    [Fact]
    public void A_clone_builds_with_the_first_command_of_the_readme_and_then_audits_and_runs_a_turn()
    {
        using var world = new World();
        UseThisMachinesPackages(world);
        CloneThisCheckout(world);

        var firstRun = world.Start(world.PathOf("~/keel/scripts/run"), ["audit", "."]).Finish(deadline: BuildLimit);

        var progress = firstRun.Exits(0).Error;
        Assert.Contains("compiling everything (about a minute)", progress);
        Assert.Contains("Building Keel", progress);
        world.Smoke("~/keel/scripts/run");
    }

    /// <summary>A test has no network, so NuGet restores from the packages that are already installed.</summary>
    private static void UseThisMachinesPackages(World world)
    {
        var realHome = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var packages = Environment.GetEnvironmentVariable("NUGET_PACKAGES") ?? Path.Join(realHome, ".nuget/packages");

        world.Environment["PATH"] = Environment.GetEnvironmentVariable("PATH")!;
        world.Environment["NUGET_PACKAGES"] = packages;
        world.Environment["RestoreSources"] = packages;
        world.Environment["NuGetAudit"] = "false";
        world.Environment["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1";
        world.Environment["DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE"] = "1";
    }

    /// <summary>
    /// Clones every file that is not ignored, committed or not. The npm packages and the compiled grammars are
    /// borrowed, and their sources are backdated so that the build leaves them alone.
    /// </summary>
    private static void CloneThisCheckout(World world)
    {
        world.Environment["CHECKOUT"] = Repository.PathOf("");
        world.Shell(
            """
            git init -q --bare ~/origin
            git -C "$CHECKOUT" --git-dir="$HOME/origin" --work-tree=. add -A
            git -C "$CHECKOUT" --git-dir="$HOME/origin" --work-tree=. \
              -c user.name=Tester -c user.email=tester@example.com commit -qm 'What is not ignored'
            git clone -q "file://$HOME/origin" ~/keel

            cd ~/keel
            touch -d 2000-01-01 native/* clients/web/package-lock.json
            mkdir artifacts
            cp -a "$CHECKOUT/artifacts/native" artifacts
            for folder in native clients/web; do
              ln -s "$CHECKOUT/$folder/node_modules" "$folder"
            done
            """
        );
    }
}
