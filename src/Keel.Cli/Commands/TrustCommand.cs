using System.CommandLine;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Trust;

namespace Keel.Cli.Commands;

/// <summary><c>keel trust [PATH]</c>, which grants, revokes or shows the trust in a project.</summary>
internal sealed class TrustCommand(GlobalOptions global)
{
    private readonly Argument<string?> _path = new("PATH")
    {
        Description = "A folder of the project. Default: the current one.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<bool> _status = CommonOptions.Switch(
        "--status",
        "Only show whether it is trusted, and what trust puts into effect."
    );
    private readonly Option<bool> _revoke = CommonOptions.Switch("--revoke", "Take trust back.");
    private readonly Option<bool> _json = CommonOptions.Json();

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

    private void Run(ParseResult parsed)
    {
        var folder = Path.GetFullPath(parsed.GetValue(_path) ?? ".");
        if (!Directory.Exists(folder))
        {
            throw new UsageException($"{folder} is not a folder. Name the project to trust.");
        }

        var trust = global.ReadWithoutTrustWarning(parsed, new Flags(), folder).Trust;
        var state = ApplyFlags(parsed, trust);
        if (parsed.GetValue(_json))
        {
            PrintJson(trust, state);
        }
        else
        {
            PrintText(trust, state);
        }
    }

    /// <summary>Grants or revokes trust as the flags ask, and returns the state after that.</summary>
    private TrustState ApplyFlags(ParseResult parsed, FolderTrust trust)
    {
        var onlyShows = parsed.GetValue(_status);
        var revokes = parsed.GetValue(_revoke);
        if (onlyShows && revokes)
        {
            throw new UsageException("--status changes nothing and --revoke does. Pass only one of them.");
        }

        if (onlyShows)
        {
            return trust.State;
        }

        if (revokes)
        {
            trust.Revoke();
            return TrustState.Untrusted;
        }

        trust.Grant();
        return TrustState.Trusted;
    }

    private static void PrintText(FolderTrust trust, TrustState state)
    {
        var verdict = state switch
        {
            TrustState.Trusted => "is trusted, until its settings change.",
            TrustState.Lapsed => "is no longer trusted, since its settings have changed.",
            _ => "is not trusted.",
        };
        Output.Line($"{SafeText.OneLine(trust.Folder)} {verdict} {IntroduceSettings(trust, state)}");

        foreach (var setting in trust.Grants)
        {
            var label = trust.Changed.Contains(setting) ? "(changed) " : "";
            Output.Line($"  {label}{SafeText.OneLine(setting)}");
        }
    }

    private static string IntroduceSettings(FolderTrust trust, TrustState state)
    {
        if (trust.Grants.Count == 0)
        {
            return "It has no settings that need trust.";
        }

        return state == TrustState.Trusted ? "These are in effect:" : "Trust would put these into effect:";
    }

    private static void PrintJson(FolderTrust trust, TrustState state)
    {
        Output.Json(json =>
        {
            json.WriteString("folder", trust.Folder);
            json.WriteString("state", state.ToString().ToLowerInvariant());
            json.StringArray("grants", trust.Grants);
            json.StringArray("changed", trust.Changed);
        });
    }
}
