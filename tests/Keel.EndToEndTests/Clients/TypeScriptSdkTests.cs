using Keel.EndToEndTests.Remote;
using Keel.EndToEndTests.Servers;

namespace Keel.EndToEndTests.Clients;

/// <summary>Runs the cases in <c>clients/typescript/test</c> against the installed package.</summary>
[Collection(Served.DefaultPort)]
public sealed class TypeScriptSdkTests(TypeScriptSdkTests.Consumer consumer)
    : IClassFixture<TypeScriptSdkTests.Consumer>,
        IDisposable
{
    private readonly World _world = new World().WithAnyNode();

    [Fact]
    public void The_installed_package_plays_the_scenario_with_no_arguments()
    {
        _world.WithScenario();
        using var served = new Served(_world, "serve", "--port", "10101", "--permission-mode", "ask");

        Run("scenario");

        Scenario.WasPlayed(_world);
    }

    [Theory]
    [InlineData("refusals")]
    [InlineData("plans")]
    [InlineData("leaving")]
    [InlineData("answeredElsewhere")]
    [InlineData("routes")]
    [InlineData("audit")]
    [InlineData("droppedStream")]
    [InlineData("silentStream")]
    [InlineData("pairing", "web", "--no-open")]
    public void A_case_holds_against_the_server(string name, string command = "serve", params string[] flags)
    {
        _world.WithScenario(ProposePlanIfAsked);
        using var served = new Served(_world, command, ["--permission-mode", "ask", .. flags]);
        _world.Environment["KEEL_URL"] = served.Url;

        Run(name);

        Assert.False(_world.Has("ran"));
    }

    [Theory]
    [InlineData("parserProperties")]
    [InlineData("failures")]
    [InlineData("tokens")]
    public void A_case_holds_with_an_injected_fetch(string name)
    {
        _world.Write("~/.local/state/keel/api-token", "unused");

        Run(name);
    }

    public void Dispose() => _world.Dispose();

    private static Step? ProposePlanIfAsked(Request request)
    {
        if (request.Raw.Contains("Make a plan.") && request.Results.Count == 0)
        {
            return Call("ExitPlanMode", new { plan = "Mend it." });
        }

        return null;
    }

    private void Run(string name) =>
        _world.Start("/usr/bin/env", ["node", consumer.PathOf("out/main.js"), name]).Finish().Exits(0);

    /// <summary>A project elsewhere that has installed the package and compiled the cases against its types.</summary>
    public sealed class Consumer : Scratch
    {
        public Consumer()
        {
            this.WithAnyNode();
            Environment["SDK"] = Repository.PathOf("clients/typescript");
            Environment["PACKAGES"] = Repository.PathOf("artifacts/clients");
            Write("package.json", """{"private": true, "type": "module"}""");
            Shell(
                """
                [ -f "$PACKAGES"/keel-sdk-*.tgz ] || {
                    echo 'Run npm ci && npm run build in clients/typescript first.'
                    exit 1
                }
                npm install --offline --no-audit --no-fund "$PACKAGES"/keel-sdk-*.tgz
                cp "$SDK"/test/*.ts .
                "$SDK"/node_modules/.bin/tsc --strict --skipLibCheck --module nodenext --target es2022 \
                    --typeRoots "$SDK"/node_modules/@types --types node --outDir out main.ts
                """
            );
        }
    }
}
