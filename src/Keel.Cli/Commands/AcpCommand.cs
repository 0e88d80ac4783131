using System.CommandLine;
using Keel.Cli.Options;
using Keel.Cli.Remote;
using Keel.Remote.Acp;

namespace Keel.Cli.Commands;

/// <summary><c>keel acp</c>.</summary>
internal sealed class AcpCommand(GlobalOptions global)
{
    private readonly RemoteOptions _remote = new(global, answerSeconds: 86_400);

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
