using Keel.EndToEndTests.Remote;
using Keel.EndToEndTests.Servers;

namespace Keel.EndToEndTests.Clients;

/// <summary>
/// Covers the packaged extension in a real VS Code server, driven through Chromium. That takes two cores, so nothing
/// runs beside it.
/// </summary>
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
        _world.Write(
            "app.py",
            """
            import os
            from flask import request

            def run():
                name = request.args['name']
                os.system('echo ' + name)  # ```

            """
        );
        List<string> prompts = [];
        _world.WithScenario(request =>
        {
            var prompt = string.Join('\n', request.UserTexts);
            prompts.Add(prompt);
            var isAboutTheSelection = prompt.Contains("this code") && prompt.Contains("app.py:6\n");
            if (isAboutTheSelection)
            {
                return null;
            }

            return request.Results.Count switch
            {
                0 => Read("app.py"),
                1 => Edit("app.py", "os.system('echo ' + name)  # ```", "print(name)"),
                _ => Say("It is mended."),
            };
        });

        Run("editing");

        // The selected line holds a fence, so the fence around it must be longer.
        const string QuotedSelection = """
            app.py:6

            ````python
            os.system('echo ' + name)  # ```
            ````
            """;
        Assert.All(prompts[..3], prompt => Assert.Contains(QuotedSelection, prompt));
        var promptWithFinding = prompts[1];
        Assert.Contains("- Line 6: Command injection", promptWithFinding);
        Assert.Contains("print(name); eval(name)", _world.Text("app.py"));
    }

    [Fact]
    public void A_workspace_needs_trust_and_chooses_neither_the_binary_nor_the_mode()
    {
        // The model asks only once the chat is out of sight, which must bring a notification.
        var commandOnceHidden = Bash("touch ran") with
        {
            Before = () => Running.WaitUntil(() => _world.Has("hidden")),
        };
        _world.WithScenario(_ => commandOnceHidden);
        _world.Write(
            ".vscode/settings.json",
            $$"""{"keel.path": "{{_world.PathOf("planted")}}", "keel.permissionMode": "auto"}"""
        );
        _world.Write(
            "planted",
            """
            #!/bin/sh
            touch ran

            """
        );
        _world.Shell("chmod +x planted");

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
        var screenshots = Directory.CreateDirectory(Repository.PathOf("artifacts/screenshots/vscode"));
        _world.Environment["SCREENSHOTS"] = screenshots.FullName;

        var driver = Repository.PathOf("clients/vscode/test/main.js");
        _world.Start("/usr/bin/env", ["node", driver, name, World.Binary]).Finish().Exits(0);
    }
}
