using System.CommandLine;
using Keel.Agent;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Settings;
using Keel.Settings.Editing;
using Keel.Settings.Providers;
using Keel.Tools.Mcp;

namespace Keel.Cli.Commands;

/// <summary><c>keel mcp add|list|remove|login</c>.</summary>
internal sealed class McpCommand(GlobalOptions global)
{
    private readonly Argument<string> _name = new("NAME");
    private readonly Argument<string[]> _target = new("COMMAND")
    {
        Description = "A URL, or after -- a program and its arguments.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string> _url = new("--url")
    {
        Description = "The server's address, in place of COMMAND.",
        HelpName = "URL",
    };
    private readonly Option<string> _scope = new Option<string>("--scope", "-s")
    {
        Description = "Which file. Default: local, which is for you alone in this project.",
    }.AcceptOnlyFromAmong(SettingsEditor.Scopes);
    private readonly Option<string> _transport = new Option<string>("--transport", "-t")
    {
        Description = "Default: http for a URL, and otherwise stdio.",
    }.AcceptOnlyFromAmong("stdio", "http", "sse");
    private readonly Option<string[]> _env = new("--env", "-e")
    {
        Description = "A variable. ${NAME} in it is filled in at each start.",
        HelpName = "KEY=VALUE",
    };
    private readonly Option<string[]> _headers = new("--header", "-H")
    {
        Description = "A header, likewise.",
        HelpName = "'NAME: VALUE'",
    };
    private readonly Option<bool> _json = Switch.Json();

    public Command Build()
    {
        Command add = new("add", "Add a server.") { _name, _target, _url, _scope, _transport, _env, _headers },
            remove = new("remove", "Remove a server.") { _name, _scope };
        Command list = new("list", "Connect to each server, and show how that went.") { _json },
            login = new("login", "Sign in to a server in the browser.") { _name };
        add.SetAction(AddAsync);
        remove.SetAction(RemoveAsync);
        list.SetAction((parsed, cancel) => ListAsync(parsed, null, cancel));
        login.SetAction((parsed, cancel) => ListAsync(parsed, parsed.GetValue(_name), cancel));
        return new Command("mcp", "Manage MCP servers.") { add, list, remove, login };
    }

    /// <param name="only">The one server to sign in to.</param>
    public static async Task<List<(string Name, string Status, string Detail)>> ProbeAsync(
        Configuration configuration,
        Action<string> warn,
        string? only,
        CancellationToken cancel
    )
    {
        await using var servers = new McpServers(
            configuration,
            new ModelSelection(configuration).KeyVariables(),
            new User(false),
            warn,
            only,
            warnsOfFailure: false
        );
        await servers.Settled.WaitAsync(cancel);
        return [.. servers.States];
    }

    private async Task<int> AddAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (name, scope, url) = (
            parsed.GetRequiredValue(_name),
            parsed.GetValue(_scope) ?? "local",
            parsed.GetValue(_url)
        );
        string[] words = [.. url is null ? [] : (string[])[url], .. parsed.GetValue(_target) ?? []];
        var type = parsed.GetValue(_transport)
            ?? (
                url is not null
                || (words is [var first, ..] && (first.StartsWith("http://") || first.StartsWith("https://")))
                    ? "http"
                    : "stdio"
            );
        if (
            name is ""
            || words is []
            || (url is not null && type == "stdio")
            || !name.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-')
            || (type != "stdio" && (words.Length > 1 || !words[0].StartsWith("http")))
        )
        {
            throw new UsageException(
                "Write 'keel mcp add NAME URL' or 'keel mcp add NAME -- PROGRAM ARGUMENTS'. A name has letters, digits, _ and -."
            );
        }

        var entry = DataMap
            .Of(("type", type), (type == "stdio" ? "command" : "url", words[0]))
            .With(["args"], words.Length > 1 ? DataList.Of(words[1..]) : null)
            .With(["env"], Pairs(parsed.GetValue(_env), '='))
            .With(["headers"], Pairs(parsed.GetValue(_headers), ':'));
        var file = await global
            .Editor(parsed)
            .UpdateAsync(
                scope,
                ["mcp", name],
                known =>
                    known is null
                        ? entry
                        : throw new UsageException($"{known.Origin} already has '{name}'. Remove it first."),
                cancel
            );
        Output.Data($"Added {name} to {file}\n");
        global.Load(parsed, new Flags());
        return ExitCode.Success;
    }

    private static DataMap? Pairs(string[]? given, char mark) =>
        given is not [_, ..]
            ? null
            : DataMap.Of([
                .. given
                    .Select(text =>
                        text.Split(mark, 2) is [{ Length: > 0 } key, var value]
                            ? (key.Trim(), (string?)value.Trim())
                            : throw new UsageException($"Write each as NAME{mark}VALUE.")
                    )
                    .DistinctBy(pair => pair.Item1),
            ]);

    private async Task<int> RemoveAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (name, configuration) = (
            parsed.GetRequiredValue(_name),
            global.Read(parsed, new Flags(), Environment.CurrentDirectory)
        );
        var scope = (parsed.GetValue(_scope) is { } given ? [given] : SettingsEditor.Scopes).LastOrDefault(own =>
            DataFile.ReadMap(SettingsEditor.FileOf(configuration, own)).At(["mcp", name]) is not null
        )
            ?? throw new UsageException(
                $"Keel's own files have no server '{name}'. Keel does not write to .mcp.json or Claude Code's files; to turn one of theirs off, run 'keel config set mcp.{name}.disabled true --scope local'."
            );
        Output.Data(
            $"Removed {name} from {await global.Editor(parsed).UpdateAsync(scope, ["mcp", name], _ => null, cancel)}\n"
        );
        return ExitCode.Success;
    }

    private async Task<int> ListAsync(ParseResult parsed, string? only, CancellationToken cancel)
    {
        var states = await ProbeAsync(
            global.Load(parsed, new Flags()),
            only is null ? Output.Warning : Output.Status,
            only,
            cancel
        );
        Output.Data(
            states.Count == 0 && only is not null
                ? throw new UsageException($"There is no server '{only}'. See 'keel mcp list'.")
            : only is null && parsed.GetValue(_json) ? Output.Json(json => json.Objects("servers", states, state =>
                    {
                        json.WriteString("name", state.Name);
                        json.WriteString("status", state.Status);
                        json.WriteString("detail", state.Detail);
                    }))
            : states.Count == 0 ? "No MCP server is set up. See 'keel mcp add --help'.\n"
            : Output.Table(states.ConvertAll(state => new[] { state.Name, state.Status, state.Detail }))
        );
        return only is null || states[0].Status == "connected" ? ExitCode.Success : ExitCode.Failed;
    }
}
