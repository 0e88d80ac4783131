using Keel.EndToEndTests.Remote;
using Keel.EndToEndTests.Servers;

namespace Keel.EndToEndTests.Clients;

/// <summary>The packaged extension in a real VS Code server, worked through Chromium. That takes two cores, so nothing runs beside it.</summary>
[Collection(nameof(VsCodeTests))]
[CollectionDefinition(nameof(VsCodeTests), DisableParallelization = true)]
public sealed class VsCodeTests : IDisposable
{
    private readonly World _world = new World().WithRealServers();

    [Fact]
    public void The_chat_plays_the_scenario_and_outlives_its_server()
    {
        _world.WithScenario();
        Run("scenario");

        Scenario.WasPlayed(_world);
    }

    [Fact]
    public void Selections_and_findings_of_a_second_folder_reach_Keel_and_the_terminal_opens()
    {
        List<string> prompts = [];
        _world.Write(
            "app.py",
            "import os\nfrom flask import request\n\ndef run():\n    name = request.args['name']\n    os.system('echo ' + name)  # ```\n"
        );
        _world.WithScenario(request =>
        {
            prompts.Add(string.Join('\n', request.UserTexts));
            return prompts[^1].Contains("this code") && prompts[^1].Contains("app.py:6\n")
                ? null
                : request.Results.Count switch
                {
                    0 => Read("app.py"),
                    1 => Edit("app.py", "os.system('echo ' + name)  # ```", "print(name)"),
                    _ => Say("It is mended."),
                };
        });
        Run("editing");

        Assert.All(prompts[..3], prompt =>
            Assert.Contains("app.py:6\n\n````python\nos.system('echo ' + name)  # ```\n````", prompt)
        );
        Assert.Contains("- Line 6: Command injection", prompts[1]);
        Assert.Contains("print(name); eval(name)", _world.Text("app.py"));
    }

    [Fact]
    public void A_workspace_needs_trust_and_chooses_neither_the_binary_nor_the_mode()
    {
        // The model asks only once the chat is out of sight, which must bring a notification.
        _world.WithScenario(_ =>
            Bash("touch ran") with
            {
                Before = () => Running.WaitUntil(() => _world.Has("hidden")),
            }
        );
        _world.Write(
            ".vscode/settings.json",
            $$"""{"keel.path": "{{_world.PathOf("planted")}}", "keel.permissionMode": "auto"}"""
        );
        _world.Shell("printf '#!/bin/sh\\ntouch ran\\n' >planted && chmod +x planted");
        Run("guards");

        Assert.False(_world.Has("ran"));
    }

    public void Dispose() => _world.Dispose();

    private void Run(string name)
    {
        Assert.True(
            Directory.Exists(Repository.PathOf("clients/vscode/test/host/node_modules")),
            "Run npm ci && npm run build && npm run host in clients/vscode first."
        );
        _world.Environment["SCREENSHOTS"] = Directory
            .CreateDirectory(Repository.PathOf("artifacts/screenshots/vscode"))
            .FullName;
        _world
            .Start("/usr/bin/env", ["node", Repository.PathOf("clients/vscode/test/main.js"), name, World.Binary])
            .Finish()
            .Exits(0);
    }
}
