using System.CommandLine;
using System.Net;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Remote;
using Keel.Remote.Http;
using Keel.Settings;

namespace Keel.Cli.Remote;

/// <summary>
/// The flags of <c>keel serve</c>, <c>keel daemon start</c> and <c>keel web</c>, which differ only in their defaults.
/// </summary>
/// <param name="ports">The ports to try in turn, unless a flag names one.</param>
/// <param name="ceiling">The highest permission mode, unless a flag names another.</param>
/// <param name="answerSeconds">
/// How long a permission request waits for the client's answer, unless a flag overrides it.
/// </param>
internal sealed class ServerFlags(GlobalOptions global, int[] ports, PermissionMode ceiling, int answerSeconds)
{
    /// <summary>Enough for a hundred sessions that stream at once, with some to spare.</summary>
    private const int DefaultMaxSessions = 128;

    private readonly RemoteOptions _remote = new(global, answerSeconds);
    private readonly Option<string> _port = new("--port")
    {
        Description = $"The port to listen on. 0 takes any free port. Default: {DescribePorts(ports)}.",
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
    private readonly Option<string> _maxSessions = new("--max-sessions")
    {
        Description = $"How many sessions may be open at once. Default: {DefaultMaxSessions}.",
        HelpName = "N",
    };

    public Option<bool> Json { get; } = CommonOptions.Json();

    public void AddTo(Command command)
    {
        command.AddOptions(_port, _host, _folders, _publicUrl, _maxSessions, Json);
        _remote.AddTo(command);
    }

    public ServerSetup Read(ParseResult parsed)
    {
        var host = _remote.Read(parsed, ceiling);
        var address = ParseAddress(parsed.GetValue(_host));
        int[] portsToTry = parsed.GetValue(_port) is { } port ? [ParsePort(port)] : ports;
        var publicUrl = parsed.GetValue(_publicUrl) is { } url ? ParsePublicUrl(url) : null;
        if (!IPAddress.IsLoopback(address))
        {
            Output.Warning(
                $"on {address}, the token and your code cross the network unencrypted. "
                    + "Prefer loopback behind a TLS proxy, with --public-url."
            );
        }

        var configuration = global.ReadWithAllWarnings(parsed, host.Flags);
        var extraFolders = parsed.GetValue(_folders) ?? [];
        string[] folders = [Environment.CurrentDirectory, .. extraFolders.Select(ResolveFolder)];
        var maxSessions = parsed.GetCount(_maxSessions) ?? DefaultMaxSessions;
        var options = new ServerOptions(address, portsToTry, folders, publicUrl, maxSessions);
        return new ServerSetup(host, configuration, options);
    }

    private static string DescribePorts(int[] ports) =>
        ports.Length == 1 ? $"{ports[0]}" : $"the first free one of {ports[0]} to {ports[^1]}";

    private static IPAddress ParseAddress(string? text)
    {
        if (text is null or "localhost")
        {
            return IPAddress.Loopback;
        }

        if (!IPAddress.TryParse(text, out var address))
        {
            throw new UsageException(
                $"--host takes an IP address, not '{text}'. For a name that a proxy has, see --public-url."
            );
        }

        return address;
    }

    private static int ParsePort(string text)
    {
        if (!ushort.TryParse(text, out var port))
        {
            throw new UsageException($"--port takes a number from 0 to 65535, not '{text}'.");
        }

        return port;
    }

    private static Uri ParsePublicUrl(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || !IsBareOrigin(url))
        {
            throw new UsageException(
                $"--public-url takes an address without a path, such as https://box.example.net, not '{text}'."
            );
        }

        return url;
    }

    private static bool IsBareOrigin(Uri url) =>
        url is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "", Fragment: "" };

    private static string ResolveFolder(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new UsageException($"--dir {folder} is not a folder.");
        }

        return Path.GetFullPath(folder);
    }
}

/// <summary>Everything that is needed to construct a <see cref="Server"/>.</summary>
internal sealed record ServerSetup(RemoteHost Host, Configuration Configuration, ServerOptions Options);
