using System.CommandLine;
using Keel.Cli.Options;
using Keel.Cli.Remote;
using Keel.Remote.Acp;

namespace Keel.Cli.Commands;

/// <summary><c>keel acp</c>, which an editor starts and speaks to over stdin and stdout.</summary>
internal sealed class AcpCommand(GlobalOptions global)
{
    // The time allowed for answering a permission request. The editor keeps showing the request, and its user may come
    // back to it much later.
    private const int SecondsInADay = 24 * 60 * 60;

    private readonly RemoteOptions _remote = new(global, answerSeconds: SecondsInADay);

    public Command Build()
    {
        Command command = new(
            "acp",
            "Be the agent of Zed, a JetBrains IDE, or another editor that speaks the Agent Client Protocol."
        );
        _remote.AddTo(command);
        command.SetAction((parsed, cancel) => new AcpMode(_remote.Read(parsed)).RunAsync(cancel));
        return command;
    }
}
