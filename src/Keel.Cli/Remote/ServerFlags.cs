using System.CommandLine;
using System.Net;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Remote;
using Keel.Remote.Http;
using Keel.Settings;

namespace Keel.Cli.Remote;

/// <summary>The flags of <c>keel serve</c>, <c>keel daemon start</c> and <c>keel web</c>, which differ in their defaults.</summary>
/// <param name="ceiling">The highest mode, unless a flag names another.</param>
internal sealed class ServerFlags(GlobalOptions global, int[] ports, PermissionMode ceiling, int answerSeconds)
{
    private const int DefaultSessions = 128;

    private readonly RemoteOptions _remote = new(global, answerSeconds);
    private readonly Option<string> _port = new("--port")
    {
        Description =
            $"0 takes any that is free. Default: {(ports is [var only] ? only : $"the first free one of {ports[0]} to {ports[^1]}")}.",
        HelpName = "N",
    };
    private readonly Option<string> _host = new("--host")
    {
        Description = "The address to listen on. Default: 127.0.0.1.",
        HelpName = "ADDRESS",
    };
    private readonly Option<string[]> _folders = new("--dir")
    {
        Description = "Serve this folder too. May be repeated.",
        HelpName = "DIR",
    };
    private readonly Option<string> _publicUrl = new("--public-url")
    {
        Description = "The address at which a proxy shows this server.",
        HelpName = "URL",
    };
    private readonly Option<string> _sessions = new("--max-sessions")
    {
        Description = $"How many may be open at once. Default: {DefaultSessions}.",
        HelpName = "N",
    };

    public Option<bool> Json { get; } = Switch.Json();

    public void AddTo(Command command)
    {
        Array.ForEach<Option>([_port, _host, _folders, _publicUrl, _sessions, Json], command.Options.Add);
        _remote.AddTo(command);
    }

    public (RemoteHost Host, Configuration Configuration, ServerOptions Options) Read(ParseResult parsed)
    {
        var host = _remote.Read(parsed, ceiling);
        var address =
            parsed.GetValue(_host) is not ({ } name and not "localhost") ? IPAddress.Loopback
            : IPAddress.TryParse(name, out var given) ? given
            : throw new UsageException(
                $"--host takes an IP address, not '{name}'. For a name that a proxy has, see --public-url."
            );
        int[] wanted =
            parsed.GetValue(_port) is not { } text ? ports
            : ushort.TryParse(text, out var port) ? [port]
            : throw new UsageException($"--port takes a number from 0 to 65535, not '{text}'.");
        var publicUrl =
            parsed.GetValue(_publicUrl) is not { } url ? null
            : Uri.TryCreate(url, UriKind.Absolute, out var uri)
            && uri is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "", Fragment: "" }
                ? uri
            : throw new UsageException(
                $"--public-url takes an address without a path, such as https://box.example.net, not '{url}'."
            );
        var folders = (parsed.GetValue(_folders) ?? []).Select(folder =>
            Directory.Exists(folder)
                ? Path.GetFullPath(folder)
                : throw new UsageException($"--dir {folder} is not a folder.")
        );
        if (!IPAddress.IsLoopback(address))
        {
            Output.Warning(
                $"on {address}, the token and your code cross the network unencrypted. Prefer loopback behind a TLS proxy, with --public-url."
            );
        }

        return (
            host,
            global.Load(parsed, host.Flags),
            new ServerOptions(
                address,
                wanted,
                [Environment.CurrentDirectory, .. folders],
                publicUrl,
                parsed.Count(_sessions) ?? DefaultSessions
            )
        );
    }
}
