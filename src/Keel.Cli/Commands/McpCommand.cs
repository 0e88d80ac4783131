using System.CommandLine;
using System.Text.Json;
using Keel.Cli.Diagnosing;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Settings;
using Keel.Settings.Editing;

namespace Keel.Cli.Commands;

/// <summary><c>keel mcp add|list|remove|login</c>, which manage the configured MCP servers.</summary>
internal sealed class McpCommand(GlobalOptions global)
{
    private const string AddUsage =
        "Write 'keel mcp add NAME URL' or 'keel mcp add NAME -- PROGRAM ARGUMENTS'. "
        + "A name has letters, digits, _ and -.";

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
        Description = "The settings file to change. Default: local, which is for you alone in this project.",
    }.AcceptOnlyFromAmong(SettingsEditor.Scopes);
    private readonly Option<string> _transport = new Option<string>("--transport", "-t")
    {
        Description = "Default: http for a URL, and otherwise stdio.",
    }.AcceptOnlyFromAmong("stdio", "http", "sse");
    private readonly Option<string[]> _env = new("--env", "-e")
    {
        Description = "An environment variable. ${NAME} in it is filled in at each start.",
        HelpName = "KEY=VALUE",
    };
    private readonly Option<string[]> _headers = new("--header", "-H")
    {
        Description = "An HTTP header. ${NAME} in it is filled in at each start.",
        HelpName = "'NAME: VALUE'",
    };
    private readonly Option<bool> _json = CommonOptions.Json();

    public Command Build()
    {
        Command add = new("add", "Add a server.") { _name, _target, _url, _scope, _transport, _env, _headers };
        add.SetAction(AddAsync);

        Command list = new("list", "Connect to each server, and show how that went.") { _json };
        list.SetAction(ListAsync);

        Command remove = new("remove", "Remove a server.") { _name, _scope };
        remove.SetAction(RemoveAsync);

        Command login = new("login", "Sign in to a server in the browser.") { _name };
        login.SetAction(LoginAsync);

        return new Command("mcp", "Manage MCP servers.") { add, list, remove, login };
    }

    private async Task AddAsync(ParseResult parsed, CancellationToken cancel)
    {
        var name = parsed.GetRequiredValue(_name);
        var isValidName = name.Length > 0 && name.All(IsNameCharacter);
        if (!isValidName)
        {
            throw new UsageException(AddUsage);
        }

        var entry = ReadServer(parsed)
            .With(["env"], ReadPairs(parsed.GetValue(_env), separator: '='))
            .With(["headers"], ReadPairs(parsed.GetValue(_headers), separator: ':'));

        DataNode AddUnlessPresent(DataNode? existing)
        {
            if (existing is not null)
            {
                throw new UsageException($"{existing.Origin} already has '{name}'. Remove it first.");
            }

            return entry;
        }

        var scope = parsed.GetValue(_scope) ?? "local";
        var file = await global.CreateEditor(parsed).UpdateAsync(scope, ["mcp", name], AddUnlessPresent, cancel);
        Output.Line($"Added {name} to {file}");

        // Loading the result prints any warning that the change has caused, for example that the server will not start
        // until the project is trusted.
        global.ReadWithAllWarnings(parsed, new Flags());
    }

    private static bool IsNameCharacter(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '_' or '-';

    /// <summary>The part of a new entry that says how to reach the server: an address, or a program to start.</summary>
    private DataMap ReadServer(ParseResult parsed)
    {
        var words = parsed.GetValue(_target) ?? [];
        var namedTransport = parsed.GetValue(_transport);
        if (parsed.GetValue(_url) is { } url)
        {
            if (words.Length > 0 || namedTransport == "stdio")
            {
                throw new UsageException(AddUsage);
            }

            return RemoteServerEntry(url, namedTransport ?? "http");
        }

        if (words.Length == 0)
        {
            throw new UsageException(AddUsage);
        }

        var isAddress = words[0].StartsWith("http://") || words[0].StartsWith("https://");
        var transport = namedTransport ?? (isAddress ? "http" : "stdio");
        if (transport == "stdio")
        {
            return LocalServerEntry(words);
        }

        if (words.Length > 1)
        {
            throw new UsageException(AddUsage);
        }

        return RemoteServerEntry(words[0], transport);
    }

    private static DataMap RemoteServerEntry(string url, string transport)
    {
        if (!url.StartsWith("http"))
        {
            throw new UsageException(AddUsage);
        }

        return DataMap.Of(("type", transport), ("url", url));
    }

    /// <param name="words">The program, followed by its arguments.</param>
    private static DataMap LocalServerEntry(string[] words)
    {
        var arguments = words.Length > 1 ? DataList.Of(words[1..]) : null;
        return DataMap.Of(("type", "stdio"), ("command", words[0])).With(["args"], arguments);
    }

    /// <summary>Reads arguments such as <c>NAME=VALUE</c>. If a name is repeated, its first value counts.</summary>
    /// <returns>Null if there are none.</returns>
    private static DataMap? ReadPairs(string[]? arguments, char separator)
    {
        if (arguments is null || arguments.Length == 0)
        {
            return null;
        }

        List<(string Name, string? Value)> pairs = [];
        foreach (var argument in arguments)
        {
            var parts = argument.Split(separator, 2);
            if (parts.Length < 2 || parts[0].Length == 0)
            {
                throw new UsageException($"Write each as NAME{separator}VALUE.");
            }

            pairs.Add((parts[0].Trim(), parts[1].Trim()));
        }

        return DataMap.Of([.. pairs.DistinctBy(pair => pair.Name)]);
    }

    private async Task RemoveAsync(ParseResult parsed, CancellationToken cancel)
    {
        var name = parsed.GetRequiredValue(_name);
        var configuration = global.ReadWithoutTrustWarning(parsed, new Flags(), Environment.CurrentDirectory);

        // The scopes are in order of rising precedence, so the last one that has the server is the one in effect.
        var candidates = parsed.GetValue(_scope) is { } given ? [given] : SettingsEditor.Scopes;
        var scope = candidates.LastOrDefault(candidate => HasServer(configuration, candidate, name));
        if (scope is null)
        {
            throw new UsageException(
                $"Keel's own files have no server '{name}'. Keel does not write to .mcp.json or Claude Code's files; "
                    + $"to turn one of theirs off, run 'keel config set mcp.{name}.disabled true --scope local'."
            );
        }

        static DataNode? RemoveEntry(DataNode? existing) => null;

        var file = await global.CreateEditor(parsed).UpdateAsync(scope, ["mcp", name], RemoveEntry, cancel);
        Output.Line($"Removed {name} from {file}");
    }

    private static bool HasServer(Configuration configuration, string scope, string name)
    {
        var settings = DataFile.ReadMap(SettingsEditor.FileOf(configuration, scope));
        return settings.At(["mcp", name]) is not null;
    }

    private async Task ListAsync(ParseResult parsed, CancellationToken cancel)
    {
        var configuration = global.ReadWithAllWarnings(parsed, new Flags());
        var servers = await McpProbe.RunAsync(configuration, Output.Warning, signInTo: null, cancel);
        if (parsed.GetValue(_json))
        {
            Output.Json(json => json.Objects("servers", servers, server => WriteServer(json, server)));
        }
        else if (servers.Count == 0)
        {
            Output.Line("No MCP server is set up. See 'keel mcp add --help'.");
        }
        else
        {
            PrintTable(servers);
        }
    }

    private async Task<int> LoginAsync(ParseResult parsed, CancellationToken cancel)
    {
        var name = parsed.GetRequiredValue(_name);
        var configuration = global.ReadWithAllWarnings(parsed, new Flags());
        var servers = await McpProbe.RunAsync(configuration, Output.Status, signInTo: name, cancel);
        if (servers.Count == 0)
        {
            throw new UsageException($"There is no server '{name}'. See 'keel mcp list'.");
        }

        PrintTable(servers);
        return servers[0].IsConnected ? ExitCode.Success : ExitCode.Failed;
    }

    private static void PrintTable(List<McpProbe> servers) =>
        Output.Table(servers.ConvertAll(server => new[] { server.Name, server.Status, server.Detail }));

    private static void WriteServer(Utf8JsonWriter json, McpProbe server)
    {
        json.WriteString("name", server.Name);
        json.WriteString("status", server.Status);
        json.WriteString("detail", server.Detail);
    }
}
