using System.CommandLine;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Trust;

namespace Keel.Cli.Commands;

/// <summary><c>keel trust [PATH]</c>.</summary>
internal sealed class TrustCommand(GlobalOptions global)
{
    private readonly Argument<string?> _path = new("PATH")
    {
        Description = "A folder of the project. Default: the current one.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<bool> _status = Switch.Of(
        "--status",
        "Only show whether it is trusted, and what trust puts into effect."
    );
    private readonly Option<bool> _revoke = Switch.Of("--revoke", "Take trust back.");
    private readonly Option<bool> _json = Switch.Json();

    public Command Build()
    {
        Command command = new("trust", "Let a project's own settings take effect, until they change.")
        {
            _path,
            _status,
            _revoke,
            _json,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var folder = Path.GetFullPath(parsed.GetValue(_path) ?? ".");
        var trust = Directory.Exists(folder)
            ? global.Read(parsed, new Flags(), folder).Trust
            : throw new UsageException($"{folder} is not a folder. Name the project to trust.");
        var state = (parsed.GetValue(_status), parsed.GetValue(_revoke)) switch
        {
            (true, true) => throw new UsageException(
                "--status changes nothing and --revoke does. Pass only one of them."
            ),
            (true, _) => trust.State,
            (_, true) => Change(trust.Revoke, TrustState.Untrusted),
            _ => Change(trust.Grant, TrustState.Trusted),
        };
        Output.Data(parsed.GetValue(_json) ? Json(trust, state) : Text(trust, state));
        return ExitCode.Success;
    }

    private static TrustState Change(Action change, TrustState result)
    {
        change();
        return result;
    }

    private static string Text(FolderTrust trust, TrustState state)
    {
        var headline = state switch
        {
            TrustState.Trusted => "is trusted, until its settings change.",
            TrustState.Lapsed => "is no longer trusted, since its settings have changed.",
            _ => "is not trusted.",
        };
        var intro =
            trust.Granting.Count == 0 ? "It has no settings that need trust."
            : state == TrustState.Trusted ? "These are in effect:"
            : "Trust would put these into effect:";
        return $"{SafeText.OneLine(trust.Folder)} {headline} {intro}\n"
            + string.Concat(
                trust.Granting.Select(line =>
                    $"  {(trust.Changed.Contains(line) ? "(changed) " : "")}{SafeText.OneLine(line)}\n"
                )
            );
    }

    private static string Json(FolderTrust trust, TrustState state) =>
        Output.Json(json =>
        {
            json.WriteString("folder", trust.Folder);
            json.WriteString("state", state.ToString().ToLowerInvariant());
            json.StringArray("grants", trust.Granting);
            json.StringArray("changed", trust.Changed);
        });
}
