using Keel.Permissions.Shell;
using Keel.Permissions.Tools;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Settings.Sections;

namespace Keel.Permissions.Rules;

/// <summary>
/// One rule used as a test on calls, as in a hook's <c>if</c>. Like a deny rule, the filter also matches a call that
/// only might match, such as a script that Keel cannot fully parse.
/// </summary>
public sealed class CallFilter(RuleText text, Configuration configuration)
{
    private readonly RuleSet _rules = new([Rule.Parse(text, configuration, hasPathsOnAnyTool: true)]);

    public bool Covers(string tool, Effect effect)
    {
        if (_rules.OnEveryCall(tool).Count > 0)
        {
            return true;
        }

        return effect switch
        {
            Effect.Read read => !_rules.RestrictionOnPath(ToolCatalog.Read.Name, read.Path).MayRun,
            Effect.Write write => !_rules.RestrictionOnPath(ToolCatalog.Edit.Name, write.Path).MayRun,
            Effect.Run run => CoversScript(run.Script),
            Effect.Fetch fetch => _rules.OnHost(fetch.Host).Count > 0,
            Effect.Several several => several.Effects.Any(part => Covers(tool, part)),
            Effect.Internal own => _rules.OnName(tool, own.Name).Count > 0,
            Effect.Use use => _rules.OnName(tool, use.Name).Count > 0,
            _ => false,
        };
    }

    private bool CoversScript(ShellScript script)
    {
        var mayHideCommands = script.Doubt is not null || configuration.Shell != CommandShell.Bash;
        if (mayHideCommands && text.Text.StartsWith(ToolCatalog.Bash.Name))
        {
            return true;
        }

        return script.Commands.Any(command => CoversCommand(command) || CoversCommand(command.Normalised()));
    }

    private bool CoversCommand(ShellCommand command) =>
        !_rules.RestrictionOnCommand(command.Text, command.KnownPrefix).MayRun;
}
