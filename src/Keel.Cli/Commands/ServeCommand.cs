using System.CommandLine;
using Keel.Cli.Options;
using Keel.Cli.Remote;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Net;
using Keel.Platform.Processes;
using Keel.Remote.Access;
using Keel.Remote.Http;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel serve</c>, and <c>keel web</c>, which adds the app and lets sessions ask.</summary>
internal sealed class ServeCommand(GlobalOptions global, bool isWeb)
{
    private readonly ServerFlags _server = new(
        global,
        [isWeb ? 10102 : 10101],
        isWeb ? PermissionMode.Ask : PermissionMode.Plan,
        answerSeconds: 600
    );
    private readonly Option<bool> _tied = Switch.Of(
        "--until-stdin-closes",
        "Stop when the program that started this one ends."
    );
    private readonly Option<bool> _noOpen = Switch.Of("--no-open", "Open no browser.");
    private readonly Option<bool> _forget = Switch.Of("--forget-devices", "Sign out every browser and phone first.");

    public Command Build()
    {
        Command command = isWeb
            ? new("web", "Work in a browser, or from a phone.") { _noOpen, _forget }
            : new("serve", "Serve the HTTP API. It is read-only without --permission-mode.");
        _server.AddTo(command);
        command.Options.Add(_tied);
        command.SetAction(RunAsync);
        return command;
    }

    /// <summary>Through a private file, since any user of the machine can read a program's arguments.</summary>
    private static void Open(string link, Configuration configuration)
    {
        var page = Path.Join(configuration.Paths.ServerDir, "open.html");
        PrivateFile.Write(
            page,
            System.Text.Encoding.UTF8.GetBytes(
                $"<!doctype html><title>Keel</title><meta http-equiv=\"refresh\" content=\"0;url={link}\">"
            )
        );
        Browser.Open(new Uri(page), configuration.Variables);
    }

    private static void ShowLinks(string link, Pairing pairing, Uri? publicUrl, Variables variables)
    {
        Output.Data($"Open this link. It works once, within {Pairing.CodeLife.TotalMinutes} minutes:\n\n  {link}\n\n");
        if (publicUrl is not null && pairing.Link(publicUrl.GetLeftPart(UriPartial.Authority)) is var remote)
        {
            // With colours the code is dark on light in any theme. Without, the blocks are its light parts.
            var (on, off) =
                Stdio.Output.IsTerminal && Output.AllowsColour(variables) ? ("\e[97;40m", "\e[0m") : ("", "");
            var rows = Pairing
                .Picture(remote)
                .Chunk(2)
                .Select(pair =>
                    string.Concat(
                        pair[0]
                            .Select(
                                (isDark, column) =>
                                    "█▀▄ "[(isDark ? 2 : 0) + (pair is [_, var lower] && lower[column] ? 1 : 0)]
                            )
                    )
                );
            Output.Data(
                $"On a phone, scan this or open {remote}\n\n{string.Concat(rows.Select(row => $"  {on}{row}{off}\n"))}\n"
            );
        }
    }

    private static void WatchInput(Action onEnd) =>
        new Thread(() =>
        {
            for (var buffer = new byte[4096]; Stdio.Input.Read(buffer, TimeSpan.MaxValue, CancellationToken.None) > 0; )
            { }
            onEnd();
        })
        {
            IsBackground = true,
        }.Start();

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (host, configuration, options) = _server.Read(parsed);
        var (pairing, stop) = (
            isWeb ? new Pairing(configuration.Paths.ServerDir, TimeProvider.System) : null,
            CancellationTokenSource.CreateLinkedTokenSource(cancel)
        );
        if (isWeb && parsed.GetValue(_forget))
        {
            pairing!.ForgetAll();
        }

        if (parsed.GetValue(_tied))
        {
            WatchInput(stop.Cancel);
        }

        await new Server(host, configuration, options with { Pairing = pairing }).RunAsync(
            address =>
            {
                var here = new Announcement(address, Environment.ProcessId, configuration.Paths.TokenFile);
                var (link, mode) = (pairing?.Link(here.Url), configuration.ModeCeiling);
                if (parsed.GetValue(_server.Json))
                {
                    Stdio.Output.Write(
                        JsonWriting.ToLine(json =>
                        {
                            here.WriteMembers(json);
                            json.Optional("link", link);
                        })
                    );
                    return;
                }

                Output.Data(
                    $"Keel serves {string.Join(", ", options.Folders)} at {here.Url}, {(mode <= PermissionMode.Plan ? "read-only" : $"in the mode '{mode.Name()}'")}. Ctrl+C stops it.\n"
                );
                if (link is null)
                {
                    Output.Data($"The token is in {here.TokenFile}\n");
                    return;
                }

                ShowLinks(link, pairing!, options.PublicUrl, configuration.Variables);
                if (!parsed.GetValue(_noOpen))
                {
                    Open(pairing!.Link(here.Url), configuration);
                }
            },
            stop.Token
        );
        return ExitCode.Success;
    }
}
