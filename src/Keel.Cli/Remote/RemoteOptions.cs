using System.CommandLine;
using Keel.Cli.Options;
using Keel.Cli.Wiring;
using Keel.Platform.Documents;
using Keel.Remote;
using Keel.Settings;

namespace Keel.Cli.Remote;

/// <summary>
/// The flags shared by the commands that another program drives (the servers, <c>headless</c> and <c>acp</c>), from
/// which a <see cref="RemoteHost"/> is built.
/// </summary>
/// <param name="answerSeconds">
/// How long a permission request waits for the client's answer, unless a flag overrides it.
/// </param>
internal sealed class RemoteOptions(GlobalOptions global, int answerSeconds)
{
    /// <summary>A week. A timer refuses much longer delays, so larger values are lowered to this.</summary>
    private const long MaxAnswerSeconds = 7 * TimeSpan.SecondsPerDay;

    private readonly Option<string> _model = CommonOptions.Model();
    private readonly Option<string> _answerTimeout = new("--answer-timeout")
    {
        Description = $"Refuse a request that nobody has answered by then. Default: {answerSeconds}.",
        HelpName = "SECONDS",
    };
    private readonly PermissionOptions _permissions = new();

    public void AddTo(Command command)
    {
        command.Options.Add(_model);
        _permissions.AddTo(command);
        command.Options.Add(_answerTimeout);
    }

    /// <param name="ceiling">
    /// For a server, the highest mode that its sessions may have. <c>--permission-mode</c> replaces it. Null for
    /// <c>headless</c> and <c>acp</c>, whose only client is the program that started them.
    /// </param>
    public RemoteHost Read(ParseResult parsed, PermissionMode? ceiling = null)
    {
        var flags = _permissions.Read(parsed) with { Model = parsed.GetValue(_model) };

        // The mode is read even without a ceiling, so that a wrong name is refused at once.
        var namedMode = ReadMode(flags.PermissionMode);
        if (ceiling is not null)
        {
            flags = flags with { ModeCeiling = namedMode ?? ceiling.Value };
        }

        var seconds = Math.Min(parsed.GetCount(_answerTimeout) ?? answerSeconds, MaxAnswerSeconds);
        return new RemoteHost(flags, new RemoteBackend(global, parsed))
        {
            AnswerTimeout = TimeSpan.FromSeconds(seconds),
        };
    }

    private static PermissionMode? ReadMode(string? name)
    {
        if (name is null)
        {
            return null;
        }

        return PermissionModes.Read(new DataScalar(new Origin("--permission-mode"), name));
    }
}
