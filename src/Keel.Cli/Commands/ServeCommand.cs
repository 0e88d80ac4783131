using System.CommandLine;
using Keel.Cli.Options;
using Keel.Cli.Remote;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Remote.Access;
using Keel.Remote.Http;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel serve</c> and <c>keel web</c>, which run the HTTP server in the foreground.</summary>
/// <param name="isWeb">
/// Whether the command is <c>keel web</c>, which also serves the browser app and lets sessions ask for approval.
/// </param>
internal sealed class ServeCommand(GlobalOptions global, bool isWeb)
{
    private const int ApiPort = 10101;
    private const int WebPort = 10102;

    private readonly ServerFlags _server = new(
        global,
        [isWeb ? WebPort : ApiPort],
        isWeb ? PermissionMode.Ask : PermissionMode.Plan,
        answerSeconds: 600
    );
    private readonly Option<bool> _untilStdinCloses = CommonOptions.Switch(
        "--until-stdin-closes",
        "Stop when the program that started this one ends."
    );
    private readonly Option<bool> _noOpen = CommonOptions.Switch("--no-open", "Open no browser.");
    private readonly Option<bool> _forgetDevices = CommonOptions.Switch(
        "--forget-devices",
        "Sign out every browser and phone first."
    );

    public Command Build()
    {
        Command command = isWeb
            ? new("web", "Work in a browser, or from a phone.") { _noOpen, _forgetDevices }
            : new("serve", "Serve the HTTP API. It is read-only without --permission-mode.");
        _server.AddTo(command);
        command.Options.Add(_untilStdinCloses);
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (host, configuration, options) = _server.Read(parsed);
        if (isWeb)
        {
            var pairing = new Pairing(configuration.Paths.ServerDir, TimeProvider.System);
            if (parsed.GetValue(_forgetDevices))
            {
                pairing.ForgetAllDevices();
            }

            options = options with { Pairing = pairing };
        }

        // This is not disposed, because the thread that watches stdin may cancel it after the server has stopped.
        var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        if (parsed.GetValue(_untilStdinCloses))
        {
            new Thread(() => CancelAtEndOfInput(stop)) { IsBackground = true }.Start();
        }

        var server = new Server(host, configuration, options);
        await server.RunAsync(address => Announce(address, parsed, configuration, options), stop.Token);
        return ExitCode.Success;
    }

    private static void CancelAtEndOfInput(CancellationTokenSource stop)
    {
        var buffer = new byte[4 * ByteSize.KiB];
        while (Stdio.Input.Read(buffer, TimeSpan.MaxValue, CancellationToken.None) > 0)
        {
            // Discard the input. This loop only waits for stdin to close.
        }

        stop.Cancel();
    }

    /// <summary>Tells whoever started the server how to reach it, once it listens.</summary>
    private void Announce(Uri address, ParseResult parsed, Configuration configuration, ServerOptions options)
    {
        var server = new Announcement(address, Environment.ProcessId, configuration.Paths.TokenFile);
        if (parsed.GetValue(_server.Json))
        {
            PrintJsonLine(server, options.Pairing?.CreateLink(server.Url));
            return;
        }

        var folders = string.Join(", ", options.Folders);
        var mode = configuration.ModeCeiling;
        var access = mode <= PermissionMode.Plan ? "read-only" : $"in the mode '{mode.Name()}'";
        Output.Line($"Keel serves {folders} at {server.Url}, {access}. Ctrl+C stops it.");

        if (options.Pairing is null)
        {
            Output.Line($"The token is in {server.TokenFile}");
            return;
        }

        var links = new PairingLinks(options.Pairing, configuration);
        links.PrintForThisMachine(server.Url);
        if (options.PublicUrl is not null)
        {
            links.PrintForPhone(options.PublicUrl);
        }

        if (!parsed.GetValue(_noOpen))
        {
            links.OpenInBrowser(server.Url);
        }
    }

    private static void PrintJsonLine(Announcement server, string? pairingLink)
    {
        var line = JsonWriting.ToLine(json =>
        {
            server.WriteMembers(json);
            json.Optional("link", pairingLink);
        });
        Stdio.Output.Write(line);
    }
}
